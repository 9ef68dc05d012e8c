import { SetupError } from '@beatbox/platform';
import { type ChildProcess, spawn, type SpawnOptions } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';

const STOP_LIMIT_MS = 30_000;
const START_LIMIT_MS = 120_000;
const WATCH_MS = 2000;

export interface Program {
  name: string;
  spawn(): ChildProcess;
  /** Asked again and again, until it says yes. Without it, the process says so itself, with a message. */
  isReady?(): Promise<boolean>;
  /** Asked while it runs. If it says yes, the process is stopped and started again. */
  needsRestart?(): Promise<boolean>;
  /** Where to look when it does not start. */
  logFile?: string;
  /** Called after the last stop. */
  release?(): void;
}

/** A child process that is started again whenever it dies. */
export class Supervised {
  /** Of the latest process that became ready. */
  pid?: number;
  private child?: ChildProcess;
  private stopping = false;

  constructor(
    readonly program: Program,
    private readonly onRestart: () => void,
  ) {}

  async start(): Promise<void> {
    const child = this.program.spawn();
    this.child = child;
    const ended = once(child, 'exit').then(() => false);
    const isRunning = (): boolean => child.exitCode === null && child.signalCode === null;
    if (!(await Promise.race([this.untilReady(child, isRunning), ended]))) {
      child.kill('SIGKILL');
      const { name, logFile = 'the log above' } = this.program;
      throw new SetupError(`${name} did not start. See ${logFile}.`);
    }
    this.pid = child.pid;
    void ended.then(() => this.restart());
    if (this.program.needsRestart) void this.watch(child, isRunning);
  }

  /** Ends the process gracefully, after which it is started again like one that died. */
  replace(): void {
    this.child?.kill('SIGINT');
  }

  async stop(): Promise<void> {
    this.stopping = true;
    const { child } = this;
    if (child?.pid && child.exitCode === null && child.signalCode === null) {
      const timer = setTimeout(() => child.kill('SIGKILL'), STOP_LIMIT_MS);
      // For Postgres this is the fast, clean shutdown; SIGTERM would wait for every client to leave.
      child.kill('SIGINT');
      await once(child, 'exit');
      clearTimeout(timer);
    }
    this.program.release?.();
  }

  private async untilReady(child: ChildProcess, isRunning: () => boolean): Promise<boolean> {
    if (!this.program.isReady)
      return Promise.race([once(child, 'message').then(() => true), sleep(START_LIMIT_MS, false, { ref: false })]);
    for (const end = Date.now() + START_LIMIT_MS; isRunning() && Date.now() < end; await sleep(50)) {
      if (await this.program.isReady()) return true;
    }
    return false;
  }

  private async watch(child: ChildProcess, isRunning: () => boolean): Promise<void> {
    while (isRunning() && !this.stopping) {
      if (await this.program.needsRestart?.()) child.kill('SIGINT');
      await sleep(WATCH_MS, undefined, { ref: false });
    }
  }

  private async restart(): Promise<void> {
    for (let pauseMs = 100; !this.stopping; pauseMs = Math.min(pauseMs * 2, 5000)) {
      console.error(`beatbox: ${this.program.name} has stopped, and is being started again.`);
      await sleep(pauseMs);
      if (this.stopping) return;
      const started = await this.start().then(
        () => true,
        () => false,
      );
      if (started) return this.onRestart();
    }
  }
}

/**
 * Spawns a server that ends when we do, even if we are killed: a shell waits for its standard input, our pipe, to
 * close. It has a process group of its own, so that Ctrl-C reaches only us and things stop in order.
 */
export function spawnTied(
  command: string,
  args: string[],
  output: number | 'ignore',
  options: SpawnOptions & { extra?: number[] } = {},
): ChildProcess {
  const script = 'exec 9<&0; (read -r _ <&9; kill -INT $$ 2>/dev/null) & exec "$0" "$@" 9<&-';
  return spawn('sh', ['-c', script, command, ...args], {
    ...options,
    detached: true,
    stdio: ['pipe', output, output, ...(options.extra ?? [])],
  });
}
