import type { NodeConnectionOptions } from '@nats-io/transport-node';
import { existsSync } from 'node:fs';
import { z } from 'zod';
import { Namespace } from '../config/settings';

/** One or more URLs, separated by commas. The user and password of the first serve for all. */
const NatsUrls = z
  .string()
  .transform((list) => list.split(','))
  .pipe(z.array(z.url({ protocol: /^(nats|tls)$/, error: 'expected a nats:// or tls:// URL' })));

const PemFile = z.string().refine(existsSync, 'no such file').optional();

export const busSettings = {
  NATS_URL: NatsUrls,
  NATS_CA_FILE: PemFile,
  NATS_CERT_FILE: PemFile,
  NATS_KEY_FILE: PemFile,
  BEATBOX_NAMESPACE: Namespace,
  BEATBOX_MAX_IN_HAND: z.coerce.number().int().min(1).default(200),
};
export type BusSettings = z.output<z.ZodObject<typeof busSettings>>;

export function connectionOptions(settings: BusSettings): NodeConnectionOptions {
  const { NATS_CA_FILE: caFile, NATS_CERT_FILE: certFile, NATS_KEY_FILE: keyFile } = settings;
  const urls = settings.NATS_URL.map((url) => new URL(url));
  const [{ username, password, protocol }] = urls;
  return {
    servers: urls.map((url) => url.host),
    ...(username && { user: decodeURIComponent(username), pass: decodeURIComponent(password) }),
    // With this set, a server that offers no TLS is refused.
    ...((protocol === 'tls:' || caFile || certFile) && { tls: { caFile, certFile, keyFile } }),
    maxReconnectAttempts: -1,
    reconnectTimeWait: 250,
    // By default, a second refused login ends the tries for good.
    ignoreAuthErrorAbort: true,
    // A silent server is left after three pings, and one that does not greet us after this long.
    timeout: 10_000,
    pingInterval: 5000,
    noAsyncTraces: true,
  };
}
