import { randomUUID } from 'node:crypto';
import { type CloudEvent, takeForOneEvent } from '../nats/cloud-event';

/** A row of the outbox. */
export interface Outgoing {
  subject: string;
  id: string;
  type: string;
  traceparent: string | null;
  event: string;
}

/** Joins gathered events of one kind into as few as fit, keeping the order of their entries. */
export function gather(events: Outgoing[]): Outgoing[] {
  const queue = [...events];
  const groups: Outgoing[][] = [];
  while (queue.length > 0) groups.push(takeForOneEvent(queue, ({ event }) => event));
  return groups.flatMap((group) => (group.length === 1 ? group : joined(group)));
}

/** Its id is new, because a second try may join more, and JetStream would drop that as a repeat. */
function joined(group: Outgoing[]): Outgoing[] {
  const parts = group.map(({ event }) => JSON.parse(event) as CloudEvent<{ entries: { id?: string }[] }>);
  const [id, entries] = [randomUUID(), parts.flatMap(({ data }) => data.entries)];
  // An entry that release 0.1 wrote is known by its event's id alone, and under a new one could be stored twice.
  if (entries.some((entry) => !entry.id)) return group;
  const event = JSON.stringify({ ...parts[0], id, traceparent: undefined, data: { entries } });
  return [{ ...group[0], id, traceparent: null, event }];
}
