import type { finishSso, Input } from '@beatbox/contracts';
import { type Call, Problem } from '@beatbox/platform';
import { LockMode } from '@mikro-orm/postgresql';
import { Injectable } from '@nestjs/common';
import { isKeeper } from '../agents/ownership';
import { holdingsOf } from '../holdings/holdings';
import { type Account, asActor, decide, findAccount, lockAccount } from '../logins/account';
import { type OpenLogin, openLogin } from '../logins/refresh-tokens';
import { applyGroups, isMapped, lockMappings } from '../mappings/apply';
import type { Claims } from '../providers/claims';
import { LinkedIdentityEntity, type Provider, ProviderEntity } from '../providers/provider.entities';
import { attemptEnded, lockAttempt } from './attempts';
import { Linking, noAccess } from './linking';
import { wake } from './newcomers';

type Request = Input<typeof finishSso>['body'];

/** Turns what a provider has vouched for into a login that opens its tenant. */
@Injectable()
export class Admission {
  constructor(private readonly linking: Linking) {}

  admit(call: Call, providerId: string, claims: Claims, request: Request): Promise<{ id: string; login: OpenLogin }> {
    const { em } = call.unscoped;
    return decide(call, async () => {
      const provider = await em.findOne(ProviderEntity, providerId, {
        lockMode: LockMode.PESSIMISTIC_READ,
        refresh: true,
      });
      const attempt = await lockAttempt(call, request.state);
      if (!provider || !attempt) throw attemptEnded();

      const { unitId: billingEntityId, issuer } = provider;
      const link = await em.findOne(LinkedIdentityEntity, { billingEntityId, issuer, subject: claims.subject });
      const id =
        link?.userId ??
        (attempt.stage === 'linking'
          ? await this.linking.finish(call, provider, attempt, claims, request)
          : await this.linking.begin(call, provider, attempt, claims));
      if (id instanceof Problem) {
        auditLogin(call, provider, { claims, refusal: id });
        return id;
      }
      em.remove(attempt);

      const { email = '' } = (await findAccount(call, { id })) ?? {};
      const groups = (await isKeeper(call, provider.id, email)) ? [] : claims.groups;
      await lockMappings(call, billingEntityId, 'shared');
      if (await isMapped(call, billingEntityId, groups)) await wake(call, id, billingEntityId);
      await applyGroups(call, { userId: id, billingEntityId, source: provider.id, groups, live: false });
      const account = await lockAccount(call, { id });
      const belongs = (await holdingsOf(call, id)).access.some(([tenantId]) => tenantId === billingEntityId);
      const refusal = belongs && account?.isActive && account.kind === 'user' ? undefined : noAccess();
      auditLogin(call, provider, { claims, account, refusal });
      if (refusal) return refusal;
      await em.nativeUpdate(LinkedIdentityEntity, { userId: id, billingEntityId }, { lastLoginAt: new Date() });
      return { id, login: await openLogin(call, id, { billingEntityId, authenticatedAt: claims.authenticatedAt }) };
    });
  }
}

interface Outcome {
  claims?: Claims;
  account?: Account;
  refusal?: Problem;
}

/** Only the provider's own tenant reads of it. An address that it merely claimed names no actor. */
export function auditLogin(call: Call, provider: Provider, { claims, account, refusal }: Outcome): void {
  call.audit.write({
    action: call.endpoint.name,
    actor: account ? asActor(account) : null,
    accountUnits: [provider.unitPath],
    outcome: refusal ? 'refused' : 'success',
    detail: {
      issuer: provider.issuer,
      ...(claims && { subject: claims.subject }),
      ...(refusal && { status: String(refusal.status), code: refusal.code }),
      ...(refusal && !claims && { cause: refusal.message }),
    },
  });
}
