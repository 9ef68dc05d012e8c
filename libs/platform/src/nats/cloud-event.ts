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
