import { CONSUMERS } from '@beatbox/contracts';
import type { MikroORM } from '@mikro-orm/postgresql';
import { SpanKind } from '@opentelemetry/api';
import { sql } from 'kysely';
import { Loop } from '../concurrency/loop';
import { prepared } from '../database/prepared';
import type { Bus } from '../nats/bus';
import { inSpan } from '../telemetry/tracing';
import { gather, type Outgoing } from './gather';

const BATCH = 200;

/** Gathered events leave at once when the relay has been idle, and otherwise this often. */
const GATHER_MS = 200;

const GATHERED = Object.values(CONSUMERS)
  .flatMap((consumers) => Object.values(consumers))
  .filter(({ isGathered }) => isGathered);

/**
 * Moves events from the outbox to JetStream, in order. It is woken by each commit, and polls for what a crash left.
 * A crash between publishing and deleting sends an event twice, which its id makes harmless.
 */
export class OutboxRelay {
  private readonly loop = new Loop('outbox', 1000, () => this.relayBatch());
  private readonly gatheredSubjects: string[];
  /** Runs while gathered events wait. */
  private gathering?: NodeJS.Timeout;
  private hasGathered = false;

  constructor(
    private readonly orm: MikroORM,
    private readonly bus: Bus,
  ) {
    this.gatheredSubjects = GATHERED.map(({ stream, name }) => bus.names.onStream(stream, name));
  }

  start(): void {
    this.loop.start();
  }

  /** Says that events with these subjects were committed. */
  wake(subjects: string[]): void {
    const gathered = subjects.filter((subject) => this.gatheredSubjects.includes(subject));
    this.hasGathered ||= gathered.length > 0;
    if (!this.gathering || gathered.length < subjects.length) this.loop.wake();
  }

  /** What still waits is sent, or else left to the next relay that runs. */
  async stop(): Promise<void> {
    await this.loop.stop();
    clearTimeout(this.gathering);
    if (this.hasGathered && this.bus.connected) await this.relay([]).catch(() => undefined);
  }

  private async relayBatch(): Promise<boolean> {
    if (!this.bus.connected) return false;
    if (this.gathering) return (await this.relay(this.gatheredSubjects)) === BATCH;
    this.hasGathered = false;
    const count = await this.relay([]);
    if (count > 0 && count < BATCH) this.gathering = setTimeout(() => this.endGathering(), GATHER_MS);
    return count === BATCH;
  }

  private endGathering(): void {
    this.gathering = undefined;
    if (this.hasGathered) this.loop.wake();
  }

  /**
   * One replica relays at a time, or a later event could overtake an earlier one. The commit does not wait for the disk:
   * if it is lost, the events are only sent again.
   */
  private relay(leftOut: string[]): Promise<number> {
    const take = prepared(sql<Outgoing>`
      with turn as (
        select pg_advisory_xact_lock(hashtext(current_schema()), 1), set_config('synchronous_commit', 'off', true)
      ), sent as (
        delete from outbox where position = any(array(
          select position from outbox where exists (table turn) and subject <> all((select ${leftOut}::text[])::text[])
          order by position limit ${sql.lit(BATCH)}))
        returning *)
      select subject, event->>'id' as id, event->>'type' as type, event->>'traceparent' as traceparent, event::text
      from sent order by position`);
    return this.orm.em
      .getKysely()
      .transaction()
      .execute(async (transaction) => {
        const { rows } = await take.execute(transaction);
        const bySubject = Map.groupBy(rows, ({ subject }) => this.gatheredSubjects.includes(subject) && subject);
        for (const event of bySubject.get(false) ?? []) await this.publish(event);
        for (const subject of this.gatheredSubjects)
          for (const event of gather(bySubject.get(subject) ?? [])) await this.publish(event);
        return rows.length;
      });
  }

  private publish({ subject, id, type, traceparent, event }: Outgoing): Promise<unknown> {
    return inSpan(`publish ${type}`, { kind: SpanKind.PRODUCER, from: { traceparent: traceparent ?? undefined } }, () =>
      this.bus.jetStream.publish(subject, event, { msgID: id }),
    );
  }
}
