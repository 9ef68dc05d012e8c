import {
  AuthorizationError,
  connect,
  type NatsConnection,
  type NodeConnectionOptions,
  RequestError,
} from '@nats-io/transport-node';
import { setTimeout as sleep } from 'node:timers/promises';

// For a moment of each reload of its configuration, a NATS server refuses good logins and nobody answers JetStream's
// API. Neither has had any effect, so both can be tried again.

const PAUSES_MS = [50, 250, 500];

export function connectThroughReloads(options: NodeConnectionOptions): Promise<NatsConnection> {
  return tryAgain(
    () => connect(options),
    (error) => error instanceof AuthorizationError,
  );
}

/** The same connection, for a JetStream client, which has no setting that repeats all of its requests. */
export function askingThroughReloads(nats: NatsConnection): NatsConnection {
  const request: NatsConnection['request'] = (...given) =>
    tryAgain(
      () => nats.request(...given),
      (error) => error instanceof RequestError && error.isNoResponders(),
    );
  return Object.create(nats, { request: { value: request } }) as NatsConnection;
}

async function tryAgain<T>(attempt: () => Promise<T>, mayBeReload: (error: unknown) => boolean): Promise<T> {
  for (const pauseMs of PAUSES_MS) {
    try {
      return await attempt();
    } catch (error) {
      if (!mayBeReload(error)) throw error;
    }
    await sleep(pauseMs);
  }
  return attempt();
}
