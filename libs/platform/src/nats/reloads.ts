import {
  AuthorizationError,
  connect,
  type NatsConnection,
  type NodeConnectionOptions,
  RequestError,
} from '@nats-io/transport-node';
import { tryAgain } from '../concurrency/try-again';

// For a moment of each reload of its configuration, a NATS server refuses good logins and nobody answers JetStream's
// API. Neither has had any effect, so both can be tried again.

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
