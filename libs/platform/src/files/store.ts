import type { Readable } from 'node:stream';

/** Both ends included, as in HTTP. */
export interface ByteRange {
  start: number;
  end: number;
}

/** Where file contents live. Keys are made by the platform, never from a user's file name. */
export interface FileStore {
  /** The content is durable when this resolves. */
  write(key: string, content: AsyncIterable<Uint8Array> | Iterable<Uint8Array>): Promise<void>;
  read(key: string, range?: ByteRange): Promise<Readable>;
  /** Does nothing if there is no such file. */
  remove(key: string): Promise<void>;
  list(folder: string): AsyncIterable<{ key: string; modifiedAt: Date }>;
  /** Removes what is left of writes that began before the moment and never ended, where `list` does not show it. */
  dropUnfinished(folder: string, before: Date): Promise<void>;
  /** Fails if nothing can be written, where that can be told without writing. */
  checkWritable?(): Promise<void>;
}

export function checkedKey(key: string): string {
  if (!/^[\w-]+(\/[\w-]+)*$/.test(key)) throw new TypeError('Not a key of the file store');
  return key;
}
