import { open, readFile, rename, stat, writeFile } from 'node:fs/promises';
import { uptime } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { SetupError } from '../log';

/** Waits until the disk has a file's contents. */
export async function syncFile(path: string): Promise<void> {
  const handle = await open(path, 'r+');
  await handle.sync().finally(() => handle.close());
}

/** Waits until the disk has a folder's names. Windows has no such call, and needs none. */
export async function syncFolder(path: string): Promise<void> {
  if (process.platform === 'win32') return;
  const handle = await open(path, 'r');
  await handle.sync().finally(() => handle.close());
}

export async function replaceJson(path: string, value: unknown): Promise<void> {
  await writeFile(`${path}.new`, JSON.stringify(value), { flush: true });
  await rename(`${path}.new`, path);
}

export async function readJson<Value>(path: string): Promise<Value | undefined> {
  try {
    return JSON.parse(await readFile(path, 'utf8')) as Value;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
    throw error;
  }
}

/** Refuses while the process that last took the lock is running. */
export async function takeLock(path: string): Promise<void> {
  const pid = await readJson<number>(path);
  const isSinceBoot = pid && (await stat(path)).mtimeMs > Date.now() - uptime() * 1000;
  // One that was just stopped may take a moment to go.
  for (let tries = 0; isSinceBoot && pid !== process.pid && isRunning(pid); tries++) {
    if (tries === 30) throw new SetupError(`Process ${pid} is using this spool. Give each connector its own --spool.`);
    await sleep(100);
  }
  await replaceJson(path, process.pid);
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}
