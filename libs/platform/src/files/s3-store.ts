import type { ListMultipartUploadsCommand, S3Client } from '@aws-sdk/client-s3';
import { Readable } from 'node:stream';
import { z } from 'zod';
import { unavailable } from '../errors/problem';
import { Capacity } from '../concurrency/capacity';
import { readSettings, Switch } from '../config/settings';
import { type ByteRange, checkedKey, type FileStore } from './store';

/** With S3's 10,000 parts, a file can have 80 GB. An upload holds about three parts in memory. */
const PART_BYTES = 8 * 2 ** 20;

const bucketSettings = {
  S3_ENDPOINT: z.url({ protocol: /^https?$/, error: 'expected an https:// URL' }),
  S3_BUCKET: z.string(),
  S3_REGION: z.string().default('us-east-1'),
  S3_PATH_STYLE: Switch.default(true),
  S3_MAX_UPLOADS: z.coerce.number().int().min(1).default(64),
};

const staticKeys = { S3_ACCESS_KEY_ID: z.string(), S3_SECRET_ACCESS_KEY: z.string() };

type S3Settings = z.output<z.ZodObject<typeof bucketSettings>> & Partial<z.output<z.ZodObject<typeof staticKeys>>>;

/** Undefined if no variable speaks of S3. One key without the other is a mistake, and no wish for a role. */
export function readS3Settings(environment: NodeJS.ProcessEnv): S3Settings | undefined {
  const hasAny = (shape: object): boolean => Object.keys(shape).some((name) => environment[name]);
  if (hasAny(staticKeys)) return readSettings({ ...bucketSettings, ...staticKeys }, environment);
  return hasAny(bucketSettings) ? readSettings(bucketSettings, environment) : undefined;
}

type Content = Parameters<FileStore['write']>[1];
type Sdk = typeof import('@aws-sdk/client-s3');

/** A bucket of any S3-compatible server. The SDK is large, so it is loaded with the first request. */
export class S3FileStore implements FileStore {
  private connection?: Promise<{ sdk: Sdk; client: S3Client }>;
  private readonly streaming: Capacity;

  constructor(private readonly settings: S3Settings) {
    this.streaming = new Capacity(settings.S3_MAX_UPLOADS);
  }

  /** Content that is in memory already needs no room, so uploads can't shut out a mark or an anchor. */
  write(key: string, content: Content): Promise<void> {
    const upload = (): Promise<void> => this.upload(key, content);
    return Symbol.asyncIterator in content ? this.streaming.take('upload', upload) : upload();
  }

  async read(key: string, range?: ByteRange): Promise<Readable> {
    const { sdk, client } = await this.connect();
    const Range = range && `bytes=${range.start}-${range.end}`;
    const { Body } = await client.send(new sdk.GetObjectCommand({ ...this.objectAt(key), Range })).catch(rethrow);
    // The SDK's stream is an HTTP message, whose headers and status must not pass for those of our own reply.
    const message = Body as Readable;
    return Readable.from(message, { objectMode: false }).once('close', () => message.destroy());
  }

  async remove(key: string): Promise<void> {
    const { sdk, client } = await this.connect();
    await client.send(new sdk.DeleteObjectCommand(this.objectAt(key))).catch(rethrow);
  }

  async *list(folder: string): AsyncIterable<{ key: string; modifiedAt: Date }> {
    const { sdk, client } = await this.connect();
    const { Bucket, Key } = this.objectAt(folder);
    try {
      for await (const { Contents = [] } of sdk.paginateListObjectsV2({ client }, { Bucket, Prefix: `${Key}/` })) {
        for (const { Key: key, LastModified: modifiedAt } of Contents) if (key && modifiedAt) yield { key, modifiedAt };
      }
    } catch (error) {
      rethrow(error);
    }
  }

  /** The parts of a multipart upload stay, unlisted and paid for, until it is completed or aborted. */
  async dropUnfinished(folder: string, before: Date): Promise<void> {
    const { sdk, client } = await this.connect();
    const { Bucket, Key: prefix } = this.objectAt(folder);
    for (let from: object | undefined = {}; from;) {
      const listing: ListMultipartUploadsCommand = new sdk.ListMultipartUploadsCommand({ Bucket, Prefix: `${prefix}/`, ...from });
      const page = await client.send(listing).catch(rethrow);
      for (const { Key, UploadId, Initiated } of page.Uploads ?? []) {
        if (!Initiated || Initiated >= before) continue;
        await client.send(new sdk.AbortMultipartUploadCommand({ Bucket, Key, UploadId })).catch((error: Error) => {
          // Another replica was first.
          if (error.name !== 'NoSuchUpload') rethrow(error);
        });
      }
      from = page.IsTruncated ? { KeyMarker: page.NextKeyMarker, UploadIdMarker: page.NextUploadIdMarker } : undefined;
    }
  }

  private async upload(key: string, content: Content): Promise<void> {
    const [{ client }, { Upload }] = await Promise.all([this.connect(), import('@aws-sdk/lib-storage')]);
    const Body = Readable.from(content, { objectMode: false });
    let contentError: Error | undefined;
    Body.on('error', (error) => (contentError ??= error));
    const upload = new Upload({ client, params: { ...this.objectAt(key), Body }, partSize: PART_BYTES, queueSize: 2 });
    await upload.done().catch((error: unknown) => {
      // A fault of the content, such as a file over its limit, is not the store's.
      if (contentError && contentError.name !== 'AbortError') throw contentError;
      Body.destroy();
      rethrow(error);
    });
  }

  private objectAt(key: string): { Bucket: string; Key: string } {
    return { Bucket: this.settings.S3_BUCKET, Key: checkedKey(key) };
  }

  private connect(): Promise<{ sdk: Sdk; client: S3Client }> {
    const { S3_ENDPOINT, S3_REGION, S3_PATH_STYLE } = this.settings;
    const { S3_ACCESS_KEY_ID: accessKeyId, S3_SECRET_ACCESS_KEY: secretAccessKey } = this.settings;
    // Each download holds a socket for as long as its reader takes.
    const agent = { keepAlive: true, maxSockets: 1024 };
    return (this.connection ??= import('@aws-sdk/client-s3').then((sdk) => ({
      sdk,
      client: new sdk.S3Client({
        endpoint: S3_ENDPOINT,
        region: S3_REGION,
        // Without keys, the SDK's default chain finds and renews a role's. With them, it never asks a metadata service.
        credentials: accessKeyId && secretAccessKey ? { accessKeyId, secretAccessKey } : undefined,
        defaultsMode: 'standard',
        forcePathStyle: S3_PATH_STYLE,
        // Many compatible servers refuse the SDK's newer checksums. The signature covers each part's SHA-256.
        requestChecksumCalculation: 'WHEN_REQUIRED',
        responseChecksumValidation: 'WHEN_REQUIRED',
        requestHandler: {
          connectionTimeout: 5000,
          requestTimeout: 60_000,
          throwOnRequestTimeout: true,
          httpAgent: agent,
          httpsAgent: agent,
        },
      }),
    })));
  }
}

/** A refusal keeps its name as a code, for the log. Anything else is an outage, and the work is tried again. */
function rethrow(error: unknown): never {
  const { name, $metadata } = error as Error & { $metadata?: { httpStatusCode?: number } };
  const status = $metadata?.httpStatusCode ?? 503;
  // A role's credentials expire only while their source is down.
  if (status >= 500 || status === 429 || name === 'ExpiredToken') throw Object.assign(unavailable('The file store'), { cause: error });
  throw Object.assign(new Error('The file store refused'), { code: name === 'NoSuchKey' ? 'ENOENT' : name });
}
