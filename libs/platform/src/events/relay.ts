import { auditRecorded } from '@beatbox/contracts';
import type { MikroORM } from '@mikro-orm/postgresql';
import { SpanKind } from '@opentelemetry/api';
import { sql } from 'kysely';
import type { Bus } from '../nats/bus';
import { prepared } from '../database/prepared';
import { Loop } from '../concurrency/loop';
import { inSpan } from '../telemetry/tracing';

const BATCH = 100;

interface Outgoing {
  subject: string;
  id: string;
  type: string;
  traceparent: string | null;
  event: string;
}

/**
 * One replica relays at a time, or a later event could overtake an earlier one. The commit does not wait for the disk:
 * if it is lost, the events are only sent again.
 */
const TAKE_BATCH = prepared(sql<Outgoing>`
  with turn as (
    select pg_advisory_xact_lock(hashtext(current_schema()), 1), set_config('synchronous_commit', 'off', true)
  ), sent as (
    delete from outbox
    where position = any(array(select position from outbox where exists (table turn) order by position limit ${sql.lit(BATCH)}))
    returning *)
  select subject, event->>'id' as id, event->>'type' as type, event->>'traceparent' as traceparent, event::text
  from sent order by position`);

/**
 * Moves events from the outbox to JetStream, in order. It is woken by each commit, and polls for what a crash left.
 * A crash between publishing and deleting sends an event twice, which its id makes harmless.
 */
export function outboxRelay(orm: MikroORM, bus: Bus): Loop {
  return new Loop('outbox', 1000, async () => {
    if (!bus.connected) return false;
    return orm.em
      .getKysely()
      .transaction()
      .execute(async (transaction) => {
        const { rows } = await TAKE_BATCH.execute(transaction);
        const auditSubject = bus.names.onStream(auditRecorded.stream, auditRecorded.name);
        // Nobody waits for an audit entry, so those don't hold the other events up.
        const lanes = Map.groupBy(rows, ({ subject }) => subject === auditSubject);
        const outcomes = await Promise.allSettled([...lanes.values()].map((lane) => publishInOrder(bus, lane)));
        for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason;
        return rows.length === BATCH;
      });
  });
}

async function publishInOrder(bus: Bus, events: Outgoing[]): Promise<void> {
  for (const { subject, id, type, traceparent, event } of events) {
    await inSpan(`publish ${type}`, { kind: SpanKind.PRODUCER, from: { traceparent: traceparent ?? undefined } }, () =>
      bus.jetStream.publish(subject, event, { msgID: id }),
    );
  }
}
