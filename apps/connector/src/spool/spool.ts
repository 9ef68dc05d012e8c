import { randomUUID } from 'node:crypto';
import { existsSync, openAsBlob } from 'node:fs';
import { chmod, copyFile, mkdir, readdir, rename, rm, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { LIMITS } from '../limits';
import { Setback } from '../log';
import { readJson, syncFile, syncFolder, takeLock } from './disk';

interface Label {
  kind: 'message' | 'recording';
  source: string;
  /** An entry that has one is taken once. */
  digest?: string;
  names: string[];
  bytes: number;
}

export interface Entry extends Label {
  /** Its folder, which sorts in order of arrival. */
  id: string;
}

export type Part = { name: string } & ({ bytes: Uint8Array } | { path: string; size: number });

const LABEL = 'label.json';

/**
 * What has been acknowledged and not yet passed on. An entry is a folder that is written in `scratch`, synced, and
 * renamed into `queue`, so after a crash it is there whole or not at all. `seen` has the digests of those that left.
 */
export class Spool {
  readonly entries: Entry[] = [];
  private bytes = 0;
  private lastNumber = 0;
  private turn: Promise<unknown> = Promise.resolve();

  private constructor(
    readonly folder: string,
    private readonly maxBytes: number,
  ) {}

  static async open(folder: string, maxBytes: number): Promise<Spool> {
    const spool = new Spool(folder, maxBytes);
    await mkdir(folder, { recursive: true, mode: 0o700 });
    await takeLock(spool.path('lock'));
    await rm(spool.path('scratch'), { recursive: true, force: true });
    for (const part of ['scratch', 'queue', 'seen']) await mkdir(spool.path(part), { recursive: true });
    await syncFolder(folder);
    for (const id of (await readdir(spool.path('queue'))).filter((name) => /^\d+$/.test(name)).sort()) {
      const label = await readJson<Label>(spool.path('queue', id, LABEL));
      if (label) spool.entries.push({ ...label, id });
      spool.bytes += label?.bytes ?? 0;
      spool.lastNumber = Number(id);
    }
    return spool;
  }

  /** Resolves once it is on the disk. `check` may still refuse it, after its files were copied. */
  async add(about: Omit<Label, 'names' | 'bytes'>, parts: Part[], check?: () => Promise<void>): Promise<void> {
    if (this.knows(about.digest)) return;
    const bytes = parts.reduce((sum, part) => sum + ('bytes' in part ? part.bytes.length : part.size), 0);
    if (this.bytes + bytes > this.maxBytes || this.entries.length >= LIMITS.spoolEntries)
      throw new Setback('The spool is full');
    const label: Label = { ...about, bytes, names: parts.map(({ name }) => name) };
    const scratch = this.path('scratch', randomUUID());
    this.bytes += bytes;
    let isQueued = false;
    try {
      await mkdir(scratch);
      for (const [index, part] of parts.entries()) await write(join(scratch, String(index)), part);
      await writeFile(join(scratch, LABEL), JSON.stringify(label), { flush: true });
      await syncFolder(scratch);
      await check?.();
      isQueued = await this.inTurn(() => this.enqueue(scratch, label));
    } finally {
      if (!isQueued) this.bytes -= bytes;
      await rm(scratch, { recursive: true, force: true });
    }
  }

  filesOf({ id, names }: Entry): Promise<File[]> {
    return Promise.all(
      names.map(async (name, index) => new File([await openAsBlob(this.path('queue', id, String(index)))], name)),
    );
  }

  /** Only for an entry that BeatBox has. */
  async remove(entry: Entry): Promise<void> {
    if (entry.digest) {
      await writeFile(this.path('seen', entry.digest), '');
      await syncFolder(this.path('seen'));
    }
    const scratch = this.path('scratch', entry.id);
    await rename(this.path('queue', entry.id), scratch);
    this.entries.splice(this.entries.indexOf(entry), 1);
    this.bytes -= entry.bytes;
    await syncFolder(this.path('queue'));
    await rm(scratch, { recursive: true });
  }

  async forgetOld(): Promise<void> {
    for (const digest of await readdir(this.path('seen'))) {
      const path = this.path('seen', digest);
      if ((await stat(path)).mtimeMs < Date.now() - LIMITS.memoryDays * 86_400_000) await rm(path);
    }
  }

  private async enqueue(scratch: string, label: Label): Promise<boolean> {
    if (this.knows(label.digest)) return false;
    const id = String(++this.lastNumber).padStart(15, '0');
    await rename(scratch, this.path('queue', id));
    await syncFolder(this.path('queue'));
    this.entries.push({ ...label, id });
    return true;
  }

  private knows(digest?: string): boolean {
    return (
      digest !== undefined &&
      (this.entries.some((one) => one.digest === digest) || existsSync(this.path('seen', digest)))
    );
  }

  private inTurn<Value>(step: () => Promise<Value>): Promise<Value> {
    const result = this.turn.then(step, step);
    this.turn = result;
    return result;
  }

  private path(...parts: string[]): string {
    return join(this.folder, ...parts);
  }
}

async function write(path: string, part: Part): Promise<void> {
  if ('bytes' in part) return writeFile(path, part.bytes, { flush: true });
  await copyFile(part.path, path);
  await chmod(path, 0o600);
  await syncFile(path);
}
