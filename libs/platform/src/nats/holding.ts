import { DEFAULT_DEADLINE_MS, type Endpoint } from '@beatbox/contracts';
import { type NatsConnection, RequestError } from '@nats-io/transport-node';
import { unavailable } from '../errors/problem';

// NATS does not say when the replica that took a request has died, and a slow endpoint's deadline can be minutes away.
// So the replica listens on a subject of that request's own while it works, and the asker checks that someone does.

const CHECK_MS = 2000;

export function isSlow({ deadlineMs }: Endpoint): boolean {
  return deadlineMs > DEFAULT_DEADLINE_MS;
}

/** The replica's side. */
export async function whileHolding<T>(nats: NatsConnection, subject: string, work: () => Promise<T>): Promise<T> {
  const checks = nats.subscribe(subject, { callback: (error, check) => void (error ?? check.respond()) });
  return work().finally(() => checks.unsubscribe());
}

/** The asker's side: 503 once nobody has held the request for as long as an ordinary one may take. */
export async function unlessDropped<T>(
  nats: NatsConnection,
  subject: string,
  { service }: Endpoint,
  reply: Promise<T>,
): Promise<T> {
  const dropped = Promise.withResolvers<never>();
  let misses = 0;
  const timer = setInterval(() => {
    nats.request(subject, '', { timeout: CHECK_MS }).then(
      () => (misses = 0),
      // A check that times out has found a replica that is only busy.
      (error: unknown) => {
        if (error instanceof RequestError && ++misses * CHECK_MS >= DEFAULT_DEADLINE_MS)
          dropped.reject(unavailable(`The ${service} service`));
      },
    );
  }, CHECK_MS);
  return Promise.race([reply, dropped.promise]).finally(() => clearInterval(timer));
}
