import { EVENT_RETENTION_DAYS } from '@beatbox/contracts';
import {
  DiscardPolicy,
  JetStreamApiCodes,
  JetStreamApiError,
  RetentionPolicy,
  StorageType,
  type StreamConfig,
} from '@nats-io/jetstream';
import { nanos } from '@nats-io/transport-node';
import type { Bus } from './bus';
import type { StreamKind } from './names';

const DAY_MS = 86_400_000;

/** How long a consumer can be down without missing an event. */
export const DOMAIN_EVENT_RETENTION_DAYS = 30;

const STREAMS: Record<StreamKind, Partial<StreamConfig>> = {
  facts: { retention: RetentionPolicy.Limits, max_age: nanos(DOMAIN_EVENT_RETENTION_DAYS * DAY_MS) },
  audit: { retention: RetentionPolicy.Workqueue },
  events: {
    retention: RetentionPolicy.Limits,
    max_age: nanos(EVENT_RETENTION_DAYS * DAY_MS),
    // Subscribers have no inbox of ours, so an event that a crashed relay sends again must be dropped here.
    duplicate_window: nanos(DAY_MS),
  },
  dead: { retention: RetentionPolicy.Limits },
};

/**
 * Creates the streams, or brings them up to date, and returns how many copies each has. Safe to repeat. Unless
 * `replicas` is given, a stream keeps its copies, and a new one gets as many as any other has.
 */
export async function provisionStreams(bus: Bus, replicas?: number): Promise<Record<string, number>> {
  const { streams } = await bus.jetStream.jetstreamManager();
  const kinds = Object.keys(STREAMS) as StreamKind[];
  const found = await Promise.all(kinds.map((kind) => streams.info(bus.names.stream(kind)).catch(unlessMissing)));
  const most = Math.max(...found.map((stream) => stream?.config.num_replicas ?? 1));
  const copies: Record<string, number> = {};
  for (const [index, kind] of kinds.entries()) {
    const name = bus.names.stream(kind);
    copies[name] = replicas ?? found[index]?.config.num_replicas ?? most;
    const config = {
      ...STREAMS[kind],
      name,
      subjects: [bus.names.onStream(kind, '>')],
      storage: StorageType.File,
      // A full stream refuses new messages, which then wait in their outbox.
      discard: DiscardPolicy.New,
      num_replicas: copies[name],
    };
    await (found[index] ? streams.update(name, config) : streams.add(config));
  }
  return copies;
}

function unlessMissing(error: unknown): undefined {
  if (error instanceof JetStreamApiError && error.code === JetStreamApiCodes.StreamNotFound) return undefined;
  throw error;
}
