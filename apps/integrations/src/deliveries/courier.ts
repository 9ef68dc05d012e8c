import { type DestinationKind, EVENT_RETENTION_DAYS } from '@beatbox/contracts';
import { Every, inSpan, log, Loop, NoAddress, Runtime, typedTables, Work } from '@beatbox/platform';
import { Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import { sql } from 'kysely';
import { DeliveryEntity } from './delivery.entity';
import { claim, type Claimed, finish } from './queue';
import { GivenUp, NotReady, type Sender, Undelivered } from './sender';
import { heedReceiver } from './wishes';

/** Shorter than a process has to stop in, so that it can finish what is under way. */
const ANSWER_SECONDS = 15;

/** Takes due deliveries to their senders. While it waits for a receiver it holds a socket, and no database connection. */
@Injectable()
export class Courier implements OnApplicationBootstrap, OnModuleDestroy {
  private readonly loop = new Loop('deliveries', 1000, () => this.dispatch());
  private readonly underWay = new Map<Promise<void>, string>();

  private readonly senders = {} as Record<DestinationKind, Sender>;

  constructor(private readonly runtime: Runtime) {}

  /** Each kind of destination registers its sender as the service starts. */
  register(kind: DestinationKind, sender: Sender): void {
    this.senders[kind] = sender;
  }

  wakeAfter(work: Work): void {
    work.afterCommit(() => this.loop.wake());
  }

  onApplicationBootstrap(): void {
    this.loop.start();
  }

  async onModuleDestroy(): Promise<void> {
    await this.loop.stop();
    await Promise.all(this.underWay.keys());
  }

  @Every(3600)
  async forgetOldDeliveries(work: Work): Promise<void> {
    const limit = sql<string>`now() - make_interval(days => ${EVENT_RETENTION_DAYS})`;
    await work.unscoped.rows(
      typedTables(DeliveryEntity)
        .deleteFrom('deliveries')
        .where('created_at', '<', limit)
        .where('status', '<>', 'pending')
        .where(sql`(attempts -> -1 ->> 'at')::timestamptz`, '<', limit),
    );
  }

  private async dispatch(): Promise<void> {
    const connections = Object.fromEntries(Object.entries(this.senders).map(([kind, s]) => [kind, s.connections]));
    const busy: Record<string, number> = {};
    for (const id of this.underWay.values()) busy[id] = (busy[id] ?? 0) + 1;
    for (const delivery of await claim(new Work(this.runtime), connections, busy)) {
      const trip: Promise<void> = inSpan(`deliver ${delivery.kind}`, { from: {} }, () => this.deliver(delivery))
        .catch((error: unknown) => log.warn({ err: error }, 'A delivery could not be logged, and will be sent again'))
        .finally(() => {
          this.underWay.delete(trip);
          this.loop.wake();
        });
      this.underWay.set(trip, delivery.destinationId);
    }
  }

  private async deliver(delivery: Claimed): Promise<void> {
    const sender = this.senders[delivery.kind];
    const work = new Work(this.runtime);
    const [at, startedAt] = [new Date().toISOString(), performance.now()];
    const signal = AbortSignal.timeout(ANSWER_SECONDS * 1000);
    const { error, ...outcome } = await sender.send(delivery, signal, work).then(
      (result) => ({ delivered: true, result, error: undefined }),
      (error: unknown) => ({ delivered: false, result: describe(error, signal), error }),
    );
    const attempt = { ...outcome, at, durationMs: Math.round(performance.now() - startedAt) };
    const isLast = outcome.delivered || error instanceof GivenUp;
    const pause = isLast ? undefined : sender.retryAfterSeconds(delivery.failures + 1);
    await work.transaction(async () =>
      finish(work, delivery, attempt, await heedReceiver(work, delivery, error, pause)),
    );
  }
}

function describe(error: unknown, signal: AbortSignal): string {
  if (signal.aborted && !(error instanceof NotReady)) return `No answer within ${ANSWER_SECONDS} s`;
  if (error instanceof Undelivered || error instanceof NoAddress) return error.message;
  const { code } = error as NodeJS.ErrnoException;
  if (/^[A-Z][A-Z0-9_]{1,60}$/.test(code ?? '')) return `The connection failed (${code})`;
  log.error({ err: error }, 'A delivery could not be sent');
  return 'Not sent, because of a fault on our side';
}
