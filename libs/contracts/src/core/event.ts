import type { z } from 'zod';
import type { Service } from './services';

/** Something that happened, which services tell each other as a CloudEvent on JetStream. */
export interface DomainEvent<Data extends z.ZodType = z.ZodType> {
  readonly kind: 'event';
  /** `<service>.<what-happened>`, named for the service that tells it. */
  readonly name: string;
  /** `facts` keeps a message for a fixed time; `audit` keeps it until the audit service has taken it. */
  readonly stream: 'facts' | 'audit';
  readonly data: Data;
}

export type EventData<E extends DomainEvent> = z.output<E['data']>;

export function domainEvent<Data extends z.ZodType>(
  name: `${Service}.${string}`,
  data: Data,
  stream: DomainEvent['stream'] = 'facts',
): DomainEvent<Data> {
  return { kind: 'event', name, stream, data };
}
