import { z } from 'zod';
import type { Service } from './services';

/** Something that happened, which services tell each other as a CloudEvent on JetStream. */
export interface DomainEvent<Data extends z.ZodType = z.ZodType> {
  readonly kind: 'event';
  /** `<service>.<what-happened>`, named for the service that tells it. */
  readonly name: string;
  /** `facts` keeps a message for a fixed time; `audit` keeps it until the audit service has taken it. */
  readonly stream: 'facts' | 'audit';
  readonly data: Data;
  readonly isGathered?: true;
}

export type EventData<E extends DomainEvent> = z.output<E['data']>;

export function domainEvent<Data extends z.ZodType>(
  name: `${Service}.${string}`,
  data: Data,
  stream: DomainEvent['stream'] = 'facts',
): DomainEvent<Data> {
  return { kind: 'event', name, stream, data };
}

/**
 * An event that can wait a moment. A busy relay joins those that wait into one, with all their entries. An entry can
 * therefore come twice under different event ids, and its consumer must know it by what it holds.
 */
export function gatheredEvent<Entry extends z.ZodType>(
  name: `${Service}.${string}`,
  entry: Entry,
  stream?: DomainEvent['stream'],
): DomainEvent<z.ZodObject<{ entries: z.ZodArray<Entry> }>> {
  return { ...domainEvent(name, z.object({ entries: z.array(entry) }), stream), isGathered: true };
}
