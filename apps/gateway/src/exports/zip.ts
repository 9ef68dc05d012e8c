import { once } from 'node:events';
import type { Readable } from 'node:stream';
import ZipStream from 'zip-stream';

export interface ZipEntry {
  name: string;
  content: Readable | string;
}

/**
 * Writes one entry at a time, no faster than it is read. A failure breaks the stream off, so that a part of a zip is
 * never taken for the whole.
 */
export function zipOf(entries: AsyncIterable<ZipEntry>, onFailure: (error: unknown) => void): Readable {
  const zip = new ZipStream({ zlib: { level: 1 } });
  const closed = once(zip, 'close').catch(() => undefined);
  let abandon = (): void => undefined;
  void closed.then(() => abandon());

  const write = ({ name, content }: ZipEntry): Promise<void> =>
    new Promise((resolve, reject) => {
      const source = typeof content === 'string' ? undefined : content.on('error', reject);
      abandon = () => {
        source?.destroy();
        resolve();
      };
      if (zip.destroyed) abandon();
      else zip.entry(content, { name }, (error) => (error ? reject(error) : resolve()));
    });

  async function writeAll(): Promise<void> {
    for await (const entry of entries) {
      await write(entry);
      if (zip.destroyed) return;
    }
    zip.finalize();
  }
  writeAll().catch((error: unknown) => {
    onFailure(error);
    zip.destroy(new Error('The zip could not be completed'));
  });
  return zip;
}

/** A name that a user gave, as one part of a path that any system can unpack. */
export function safeName(name: string): string {
  return [...name.replace(/[^\p{L}\p{N}._ -]|^\.|[. ]$/gu, '_')].slice(-60).join('');
}
