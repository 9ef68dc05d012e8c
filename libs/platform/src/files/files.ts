import type { StoredFile } from '@beatbox/contracts';
import { createHash, randomUUID } from 'node:crypto';
import { buffer } from 'node:stream/consumers';
import { SetupError } from '../config/settings';
import { LocalFileStore } from './local-store';
import { readS3Settings } from './s3-connection';
import { S3FileStore } from './s3-store';
import type { FileStore } from './store';

const UNSETTLED = 'unsettled/';

/** A stored file that can be read at any offset. */
export interface FileSource {
  readonly name: string;
  readonly size: number;
  read(offset: number, length: number): Promise<Uint8Array>;
}

/**
 * Files and rows can't share a transaction. So a new file is marked as unsettled before its first byte is written,
 * and a service keeps it by naming it in a transaction (`work.files.keep`). Whatever a crash leaves unsettled is later
 * swept: unmarked if it was kept, and removed if not.
 */
export class Files {
  constructor(readonly store: FileStore) {}

  /** Also works in a worker thread, which has the same environment. */
  static fromEnvironment(environment: NodeJS.ProcessEnv = process.env): Files {
    const s3 = readS3Settings(environment);
    if (s3) return new Files(new S3FileStore(s3));
    const folder = environment['BEATBOX_FILES'];
    if (!folder) throw new SetupError('Files have nowhere to go: neither S3_BUCKET nor BEATBOX_FILES is set.');
    return new Files(new LocalFileStore(folder));
  }

  /** Stores a new, unsettled file for the service `owner`. */
  async add(owner: string, name: string, content: AsyncIterable<Uint8Array> | Uint8Array): Promise<StoredFile> {
    const id = randomUUID();
    const key = `${owner}/${id.slice(0, 2)}/${id}`;
    const hash = createHash('sha256');
    let size = 0;
    async function* measured(): AsyncIterable<Uint8Array> {
      for await (const chunk of content instanceof Uint8Array ? [content] : content) {
        hash.update(chunk);
        size += chunk.length;
        yield chunk;
      }
    }
    try {
      await this.unsettle(key);
      await this.store.write(key, measured());
    } catch (error) {
      // If the store is down, the sweep removes it, and the first error is the one to report.
      await this.discard(key).catch(() => undefined);
      throw error;
    }
    return { key, name, size, sha256: hash.digest('hex') };
  }

  source({ key, name, size }: StoredFile): FileSource {
    const read = async (start: number, length: number): Promise<Uint8Array> => {
      const end = Math.min(size, start + length) - 1;
      return end < start ? new Uint8Array() : buffer(await this.store.read(key, { start, end }));
    };
    return { name, size, read };
  }

  /** The whole of a small file. */
  bytes(file: StoredFile): Promise<Uint8Array> {
    return this.source(file).read(0, file.size);
  }

  /** Fails while the store is down. It writes nothing, as a bucket may keep every version. */
  async check(): Promise<void> {
    await Array.fromAsync(this.store.list('probe'));
    await this.store.checkWritable?.();
  }

  unsettle(key: string): Promise<void> {
    return this.store.write(UNSETTLED + key, []);
  }

  settle(key: string): Promise<void> {
    return this.store.remove(UNSETTLED + key);
  }

  /** Only for a file that is known not to be kept. */
  async discard(key: string): Promise<void> {
    await this.store.remove(key);
    await this.settle(key);
  }

  async *unsettledBefore(owner: string, moment: Date): AsyncIterable<string> {
    for await (const { key, modifiedAt } of this.store.list(UNSETTLED + owner)) {
      if (modifiedAt < moment) yield key.slice(UNSETTLED.length);
    }
  }
}
