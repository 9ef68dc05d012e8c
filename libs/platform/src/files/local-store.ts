import { access, constants, mkdir, open, readdir, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import type { Readable } from 'node:stream';
import { type ByteRange, checkedKey, type FileStore } from './store';

export class LocalFileStore implements FileStore {
  constructor(private readonly root: string) {}

  async write(key: string, content: AsyncIterable<Uint8Array> | Iterable<Uint8Array>): Promise<void> {
    const path = this.pathOf(key);
    const firstMade = await mkdir(dirname(path), { recursive: true, mode: 0o700 });
    await using file = await open(path, 'w', 0o600);
    await writeFile(file, content);
    await file.sync();
    // A new file survives a power cut only once its folder is on disk too, and likewise a new folder.
    const top = dirname(firstMade ?? path);
    for (let entry = path; entry.length > top.length; entry = dirname(entry)) {
      await using folder = await open(dirname(entry));
      await folder.sync();
    }
  }

  async read(key: string, range?: ByteRange): Promise<Readable> {
    const file = await open(this.pathOf(key));
    return file.createReadStream({ ...range, highWaterMark: 256 * 1024 });
  }

  async remove(key: string): Promise<void> {
    await rm(this.pathOf(key), { force: true });
  }

  async *list(folder: string): AsyncIterable<{ key: string; modifiedAt: Date }> {
    for (const name of (await readdir(this.pathOf(folder), { recursive: true }).catch(unlessMissing)) ?? []) {
      const key = `${folder}/${name}`;
      const found = await stat(this.pathOf(key)).catch(unlessMissing);
      if (found?.isFile()) yield { key, modifiedAt: found.mtime };
    }
  }

  /** A half-written file is listed like any other. */
  async dropUnfinished(): Promise<void> {}

  async checkWritable(): Promise<void> {
    await access(this.root, constants.W_OK).catch(unlessMissing);
  }

  private pathOf(key: string): string {
    return resolve(this.root, checkedKey(key));
  }
}

function unlessMissing(error: NodeJS.ErrnoException): undefined {
  if (error.code !== 'ENOENT') throw error;
  return undefined;
}
