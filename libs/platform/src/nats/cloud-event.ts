import type { DomainEvent } from '@beatbox/contracts';
import { randomUUID } from 'node:crypto';
import type { z } from 'zod';
import { compiled } from '../validation/compiled';
import { currentTrace, type TraceCarrier } from '../telemetry/tracing';

/** CloudEvents 1.0 in structured mode, with its distributed tracing extension. */
export interface CloudEvent<Data = unknown> extends TraceCarrier {
  specversion: '1.0';
  id: string;
  source: string;
  type: string;
  time: string;
  data: Data;
}

export function toCloudEvent<E extends DomainEvent>(
  source: string,
  event: E,
  data: z.input<E['data']>,
  id: string = randomUUID(),
): CloudEvent {
  return {
    specversion: '1.0',
    id,
    source: `/beatbox/${source}`,
    type: event.name,
    time: new Date().toISOString(),
    ...currentTrace(),
    data: compiled(event.data).parse(data),
  };
}

/** Well under the size of a NATS message, at three bytes a character. */
const CHARACTERS_PER_EVENT = 250_000;

/** Takes from the front of a queue as many as one event can carry, and at least one. */
export function takeForOneEvent<T>(queue: T[], textOf: (item: T) => string): T[] {
  let size = 0;
  const over = queue.findIndex((item) => (size += textOf(item).length) > CHARACTERS_PER_EVENT);
  return queue.splice(0, over < 0 ? Infinity : Math.max(1, over));
}
