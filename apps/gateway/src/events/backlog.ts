import type { UnitPath } from '@beatbox/access';
import { eventSubject } from '@beatbox/contracts';
import { Bus } from '@beatbox/platform';
import { type Consumer, DeliverPolicy } from '@nats-io/jetstream';
import { Injectable } from '@nestjs/common';
import { isOfUnits, type StoredEvent, storedEvent, temporaryConsumer } from './stored-event';
import { Turns } from './turns';

const PAGES_AT_ONCE = 4;
const PAGE = { max_messages: 200, expires: 5000 };

/** Earlier events, for feeds that resume or fall behind. A consumer lasts for one page, so a slow reader holds none. */
@Injectable()
export class Backlog {
  private readonly turns = new Turns(PAGES_AT_ONCE);

  constructor(private readonly bus: Bus) {}

  /**
   * The next events of the units after a position, on the way to `goal`. The goal's own subject is read too, whoever's
   * it is: only its arrival proves that nothing is left, since the consumer may be on a NATS node that lags.
   */
  page(units: readonly UnitPath[], after: number, goal: StoredEvent, signal: AbortSignal): Promise<StoredEvent[]> {
    return this.turns.take(async () => {
      signal.throwIfAborted();
      const subjects = units.map((path) => this.bus.names.onStream('events', eventSubject(path)));
      // NATS refuses filters that overlap.
      if (!isOfUnits(goal, units)) subjects.push(goal.subject);
      const consumer = await temporaryConsumer(this.bus, {
        filter_subjects: subjects,
        deliver_policy: DeliverPolicy.StartSequence,
        opt_start_seq: after + 1,
      });
      return read(consumer, goal).finally(() => consumer.delete().catch(() => undefined));
    });
  }
}

async function read(consumer: Consumer, goal: StoredEvent): Promise<StoredEvent[]> {
  const events: StoredEvent[] = [];
  for await (const message of await consumer.fetch(PAGE)) {
    if (message.info.deliverySequence !== events.length + 1) break;
    events.push(storedEvent(message));
    if (message.seq >= goal.position) break;
  }
  if (events.length === 0) throw new Error('The stream gave no earlier events');
  return events;
}
