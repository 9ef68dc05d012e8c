import type { Consumer } from '@nats-io/jetstream';
import { sql } from 'kysely';
import type { Bus } from '../nats/bus';
import { gauges, timer } from '../telemetry/metrics';
import type { Runtime } from '../context/runtime';
import { Work } from '../context/work';

export const recordLag = timer<{ consumer: string }>(
  'beatbox.consumer.lag.seconds',
  'From an event happening to its taking effect in a consumer',
);

export function watchOutbox(runtime: Runtime): void {
  gauges(
    {
      'beatbox.outbox.pending': 'Events that are committed and not yet on their stream',
      'beatbox.outbox.age.seconds': 'How long the oldest of them has waited',
    },
    async () => {
      const [{ pending, oldest }] = await new Work(runtime).unscoped.rows(sql<{
        pending: number;
        oldest: string | null;
      }>`
        select count(*) as pending, (select event->>'time' from outbox order by position limit 1) as oldest from outbox`);
      const age = oldest ? (Date.now() - Date.parse(oldest)) / 1000 : 0;
      return [{ 'beatbox.outbox.pending': pending, 'beatbox.outbox.age.seconds': age }];
    },
  );
}

export function watchConsumer(bus: Bus, consumer: Consumer, durable: string): void {
  gauges(
    {
      'beatbox.consumer.pending': 'Events that a consumer has yet to finish',
      'beatbox.dead.letters': 'Events that a consumer gave up on, and that have not been replayed',
    },
    async () => {
      if (!bus.connected) return [];
      const subject = bus.names.onStream('dead', durable);
      const { streams } = await bus.jetStream.jetstreamManager(false);
      const [{ num_pending, num_ack_pending }, { state }] = await Promise.all([
        consumer.info(),
        streams.info(bus.names.stream('dead'), { subjects_filter: subject }),
      ]);
      return [
        {
          labels: { consumer: durable },
          'beatbox.consumer.pending': num_pending + num_ack_pending,
          'beatbox.dead.letters': state.subjects?.[subject] ?? 0,
        },
      ];
    },
  );
}
