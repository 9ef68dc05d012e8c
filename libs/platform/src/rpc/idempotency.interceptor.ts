import { type CallHandler, type ExecutionContext, Injectable, type NestInterceptor } from '@nestjs/common';
import { defer, lastValueFrom, type Observable } from 'rxjs';
import type { Call } from '../context/call';
import { IdempotentRequestEntity } from '../database/platform.entities';
import { Problem } from '../errors/problem';
import { isTransient } from '../errors/transient';
import { SecretBox, sha256 } from '../security/secrets';
import { parseInput } from '../validation/input';
import { callOf } from './handle.decorator';
import { type Outcome, Replays } from './replay';
import { runsInTransaction } from './transaction.interceptor';

export const IDEMPOTENCY_HOURS = 24;

interface Request {
  actorId: string;
  key: string;
  fingerprint: string;
}

/**
 * Runs a change once for each Idempotency-Key. The reply is stored in the change's own transaction, so a change that
 * fails leaves its key free. Of two twins at once, the slower one fails on the key at the latest, and gets that reply.
 */
@Injectable()
export class IdempotencyInterceptor implements NestInterceptor {
  constructor(
    private readonly secrets: SecretBox,
    private readonly replays: Replays,
  ) {}

  intercept(context: ExecutionContext, next: CallHandler): Observable<unknown> {
    const call = callOf(context);
    const { pass, idempotencyKey: key } = call.credentials;
    if (!pass || !key || !runsInTransaction(context)) return next.handle();
    const input = parseInput(call.endpoint.input, context.switchToRpc().getData());
    // A repeated upload is stored under a new key, and is the same request all the same.
    const content = JSON.stringify(input, (name, value: unknown) => (name === 'key' ? undefined : value));
    // A login through one tenant's provider must not be handed what the same person was told in another login.
    const ownKey = [call.caller.login.onlyTenantId, key].filter(Boolean).join(' ');
    const request = { actorId: call.caller.id, key: ownKey, fingerprint: sha256(call.endpoint.name + content) };
    return defer(async () => ((await this.replay(call, request)) ?? (await this.change(call, request, next))).value);
  }

  private async change(call: Call, request: Request, next: CallHandler): Promise<Outcome> {
    try {
      return await call.transaction(async () => {
        const outcome = this.replays.outcomeOf(call, await lastValueFrom(next.handle()));
        const sealedOutcome = this.secrets.seal(JSON.stringify(outcome));
        await call.unscoped.em.insert(IdempotentRequestEntity, { ...request, sealedOutcome });
        return outcome;
      });
    } catch (error) {
      // In an outage, looking for a twin would only double the wait.
      if (isTransient(error)) throw error;
      const twin = await this.replay(call, request);
      if (twin) return twin;
      throw error;
    }
  }

  private async replay(call: Call, { fingerprint, ...id }: Request): Promise<Outcome | undefined> {
    const earlier = await call.unscoped.em.findOne(IdempotentRequestEntity, id);
    if (!earlier?.sealedOutcome) return undefined;
    if (earlier.fingerprint !== fingerprint) {
      throw new Problem(
        422,
        'idempotency-key-reused',
        'This Idempotency-Key was already used for a different request.',
      );
    }
    const outcome = JSON.parse(this.secrets.open(earlier.sealedOutcome)) as Outcome;
    const value = await this.replays.replyTo(call, outcome);
    await call.transaction(async () => call.audit.note({ replayed: 'true' }));
    return { ...outcome, value };
  }
}
