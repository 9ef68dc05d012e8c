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

/** Creates the streams, or brings them up to date. Safe to repeat. */
export async function provisionStreams(bus: Bus, replicas: number): Promise<void> {
  const { streams } = await bus.jetStream.jetstreamManager();
  for (const [kind, settings] of Object.entries(STREAMS) as [StreamKind, Partial<StreamConfig>][]) {
    const name = bus.names.stream(kind);
    const config = {
      ...settings,
      name,
      subjects: [bus.names.onStream(kind, '>')],
      storage: StorageType.File,
      // A full stream refuses new messages, which then wait in their outbox.
      discard: DiscardPolicy.New,
      num_replicas: replicas,
    };
    await streams.update(name, config).catch((error: unknown) => {
      if (error instanceof JetStreamApiError && error.code === JetStreamApiCodes.StreamNotFound)
        return streams.add(config);
      throw error;
    });
  }
}
