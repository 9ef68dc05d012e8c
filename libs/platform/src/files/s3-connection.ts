import type { S3Client, S3ClientConfig } from '@aws-sdk/client-s3';
import { z } from 'zod';
import { readSettings, Switch } from '../config/settings';

/** How long the store has to begin its answer, at each of two tries. */
export const SILENCE_MS = 7000;
/** The same for a part of a stream, and for joining the parts. */
const PART_MS = 60_000;

const bucketSettings = {
  S3_ENDPOINT: z.url({ protocol: /^https?$/, error: 'expected an https:// URL' }),
  S3_BUCKET: z.string(),
  S3_REGION: z.string().default('us-east-1'),
  S3_PATH_STYLE: Switch.default(true),
  S3_MAX_UPLOADS: z.coerce.number().int().min(1).default(64),
};

const staticKeys = { S3_ACCESS_KEY_ID: z.string(), S3_SECRET_ACCESS_KEY: z.string() };

export type S3Settings = z.output<z.ZodObject<typeof bucketSettings>> &
  Partial<z.output<z.ZodObject<typeof staticKeys>>>;

/** Undefined if no variable speaks of S3. One key without the other is a mistake, and no wish for a role. */
export function readS3Settings(environment: NodeJS.ProcessEnv): S3Settings | undefined {
  const hasAny = (shape: object): boolean => Object.keys(shape).some((name) => environment[name]);
  if (hasAny(staticKeys)) return readSettings({ ...bucketSettings, ...staticKeys }, environment);
  return hasAny(bucketSettings) ? readSettings(bucketSettings, environment) : undefined;
}

export interface Connection {
  sdk: typeof import('@aws-sdk/client-s3');
  client: S3Client;
  streamingClient: S3Client;
}

export async function connect(settings: S3Settings): Promise<Connection> {
  const sdk = await import('@aws-sdk/client-s3');
  const { S3_ACCESS_KEY_ID: accessKeyId, S3_SECRET_ACCESS_KEY: secretAccessKey } = settings;
  // Each download holds a socket for as long as its reader takes.
  const agent = { keepAlive: true, maxSockets: 1024 };
  const clientWith = (requestTimeout: number, credentials: S3ClientConfig['credentials']): S3Client =>
    new sdk.S3Client({
      endpoint: settings.S3_ENDPOINT,
      region: settings.S3_REGION,
      credentials,
      defaultsMode: 'standard',
      forcePathStyle: settings.S3_PATH_STYLE,
      maxAttempts: 2,
      // Many compatible servers refuse the SDK's newer checksums. The signature covers each part's SHA-256.
      requestChecksumCalculation: 'WHEN_REQUIRED',
      responseChecksumValidation: 'WHEN_REQUIRED',
      requestHandler: {
        connectionTimeout: 5000,
        requestTimeout,
        throwOnRequestTimeout: true,
        httpAgent: agent,
        httpsAgent: agent,
      },
    });
  // Without keys, the SDK's default chain finds and renews a role's. With them, it never asks a metadata service.
  const client = clientWith(SILENCE_MS, accessKeyId && secretAccessKey ? { accessKeyId, secretAccessKey } : undefined);
  return { sdk, client, streamingClient: clientWith(PART_MS, client.config.credentials) };
}
