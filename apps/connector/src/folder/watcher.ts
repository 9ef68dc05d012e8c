import { createHash } from 'node:crypto';
import { createReadStream, existsSync } from 'node:fs';
import { mkdir, rename } from 'node:fs/promises';
import { join } from 'node:path';
import { plain } from '../lab';
import { LIMITS } from '../limits';
import { causeOf, log, Setback } from '../log';
import type { Spool } from '../spool/spool';
import { type FileSet, findRecords, type Found, look, SENT, UNFINISHED } from './records';
import { looksWhole } from './wholeness';

/** Files that still look unfinished after this are sent as they are, so that a person learns of them. */
const PATIENCE_MS = 3_600_000;

const stampOf = (files: (Found | undefined)[]): string =>
  JSON.stringify(files.map((file) => [file?.path, file?.size, file?.modifiedAt]));
const lookAgain = (files: Found[]): Promise<(Found | undefined)[]> =>
  Promise.all(files.map(({ name, path }) => look(name, path)));

/** Polls, since a network share tells of no changes. It deletes nothing: what is in the spool moves to `sent`. */
export class Watcher {
  fault?: string;
  /** When each set of files was first seen as it is now. */
  private unchangedSince = new Map<string, number>();
  private lately: { at: number; from: Found[]; to: Found[] }[] = [];

  constructor(
    private readonly folder: string,
    private readonly settleMs: number,
    private readonly spool: Pick<Spool, 'add'>,
    private readonly onTaken: () => void,
  ) {}

  async scan(now: number = Date.now()): Promise<void> {
    let fault: string | undefined;
    const onFault = (error: unknown): void =>
      void (fault = `A recording stays in the watched folder. ${causeOf(error)}`);
    await this.recallGrown(now).catch(onFault);
    const sets = await findRecords(this.folder, onFault).catch((error: unknown) => (onFault(error), []));
    const before = this.unchangedSince;
    this.unchangedSince = new Map();
    for (const set of sets) {
      const stamp = stampOf(set.files);
      const since = before.get(stamp) ?? now;
      this.unchangedSince.set(stamp, since);
      if (now - since >= this.settleMs) await this.take(set, now - since >= PATIENCE_MS, now).catch(onFault);
    }
    if (fault && fault !== this.fault) log(fault);
    this.fault = fault;
  }

  private async take(set: FileSet, isOverdue: boolean, now: number): Promise<void> {
    const files = set.files.filter(({ name }) => !UNFINISHED.test(name));
    if (files.length === 0 || !(isOverdue || (await looksWhole(set)))) return;
    if (files.length > LIMITS.recordingFiles || files.reduce((sum, { size }) => sum + size, 0) > LIMITS.recordingBytes)
      throw new Setback(`It has over ${LIMITS.recordingFiles} files or ${LIMITS.recordingBytes} bytes`);
    const requireUnchanged = async (): Promise<void> => {
      if (stampOf(await lookAgain(files)) !== stampOf(files)) throw new Setback('It changed while it was copied');
    };
    // Files that can't be moved are met again at each scan, and must not be spooled again.
    const digest = await digestOf(files);
    const parts = files.map((file) => ({ ...file, name: plain(file.name.replaceAll('\\', '_'), 255) }));
    await this.spool.add({ kind: 'recording', source: 'Watched folder', digest }, parts, requireUnchanged);
    this.onTaken();
    const target = join(this.folder, SENT, new Date(now).toISOString().slice(0, 10), digest.slice(0, 12));
    await mkdir(target, { recursive: true });
    const moved = files.map((file) => ({ ...file, path: join(target, file.name) }));
    for (const [index, { path }] of files.entries()) await rename(path, moved[index].path);
    this.lately.push({ at: now, from: files, to: moved });
  }

  /** A writer that had only paused goes on writing to the file that was moved. It is put back, and sent again when whole. */
  private async recallGrown(now: number): Promise<void> {
    this.lately = this.lately.filter(({ at }) => now - at < PATIENCE_MS);
    for (const taken of [...this.lately]) {
      const present = await lookAgain(taken.to);
      if (
        present.includes(undefined) ||
        stampOf(present) === stampOf(taken.to) ||
        taken.from.some(({ path }) => existsSync(path))
      )
        continue;
      this.lately.splice(this.lately.indexOf(taken), 1);
      for (const [index, { path }] of taken.to.entries()) await rename(path, taken.from[index].path);
    }
  }
}

/** Of the content, because a recorder can give every patient's file the same name, size and date. */
async function digestOf(files: Found[]): Promise<string> {
  const hash = createHash('sha256');
  for (const { name, path, size } of files) {
    hash.update(`${name}/${size}/`);
    for await (const chunk of createReadStream(path)) hash.update(chunk as Buffer);
  }
  return hash.digest('hex');
}
