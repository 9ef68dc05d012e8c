import type { ListMultipartUploadsCommand } from '@aws-sdk/client-s3';
import { Readable } from 'node:stream';
import { unavailable } from '../errors/problem';
import { Capacity } from '../concurrency/capacity';
import { connect, type Connection, type S3Settings, SILENCE_MS } from './s3-connection';
import { type ByteRange, checkedKey, type FileStore } from './store';

/** With S3's 10,000 parts, a file can have 80 GB. An upload holds about three parts in memory. */
const PART_BYTES = 8 * 2 ** 20;

type Content = Parameters<FileStore['write']>[1];

/** A bucket of any S3-compatible server. The SDK is large, so it is loaded with the first request. */
export class S3FileStore implements FileStore {
  private connection?: Promise<Connection>;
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
    return Readable.from(chunksOf(message), { objectMode: false }).once('close', () => message.destroy());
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
      const listing: ListMultipartUploadsCommand = new sdk.ListMultipartUploadsCommand({
        Bucket,
        Prefix: `${prefix}/`,
        ...from,
      });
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
    const [connection, { Upload }] = await Promise.all([this.connect(), import('@aws-sdk/lib-storage')]);
    const client = Symbol.asyncIterator in content ? connection.streamingClient : connection.client;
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

  private connect(): Promise<Connection> {
    return (this.connection ??= connect(this.settings));
  }
}

/** Only the wait for the store counts as silence, and not that for a slow reader. */
async function* chunksOf(message: Readable): AsyncIterable<Uint8Array> {
  const watch = (): NodeJS.Timeout => setTimeout(() => message.destroy(new Error('Silent')), 2 * SILENCE_MS).unref();
  let timer = watch();
  try {
    for await (const chunk of message) {
      clearTimeout(timer);
      yield chunk as Uint8Array;
      timer = watch();
    }
  } catch (error) {
    rethrow(error);
  } finally {
    clearTimeout(timer);
  }
}

/** A refusal keeps its name as a code, for the log. Anything else is an outage, and the work is tried again. */
function rethrow(error: unknown): never {
  const { name, $metadata } = error as Error & { $metadata?: { httpStatusCode?: number } };
  const status = $metadata?.httpStatusCode ?? 503;
  // A role's credentials expire only while their source is down.
  if (status >= 500 || status === 429 || name === 'ExpiredToken')
    throw Object.assign(unavailable('The file store'), { cause: error });
  throw Object.assign(new Error('The file store refused'), { code: name === 'NoSuchKey' ? 'ENOENT' : name });
}
