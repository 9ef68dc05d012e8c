import { LOOPBACK } from '@beatbox/platform';
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, closeSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { ProcessName } from '../../apps/cli/src/installation';

const RESTART_MS = 200;
const START_LIMIT_MS = 240_000;

export interface ReplicaOptions {
  /** The folder of a build. */
  build: string;
  env: NodeJS.ProcessEnv;
  logFile: string;
  /** Told when it begins and ceases to take work, as a load balancer is. */
  onChange(): void;
}

/** One process as an orchestrator keeps it: probed on its health port, and started again whenever it dies. */
export class Replica {
  isServing = false;
  starts = 0;
  private child?: ChildProcess;
  private hasServed = false;
  private isWanted = true;

  constructor(
    readonly name: ProcessName,
    readonly options: ReplicaOptions,
  ) {
    this.spawn();
  }

  /** The status of one of its probes. */
  async probe(kind: 'live' | 'ready'): Promise<number> {
    return (await fetch(`http://${LOOPBACK}:${this.options.env['BEATBOX_HEALTH_PORT']}/health/${kind}`)).status;
  }

  async untilServing(): Promise<this> {
    const end = Date.now() + START_LIMIT_MS;
    while (!this.isServing) {
      // A later start may fail for a while, as a dependency may be down.
      if ((this.starts > 1 && !this.hasServed) || Date.now() > end)
        throw new Error(
          `${this.name} does not serve after ${this.starts} starts, the last as ${this.child?.pid}:\n${readFileSync(this.options.logFile, 'utf8').slice(-4000)}`,
        );
      await sleep(50);
    }
    return this;
  }

  /** Resolves when it has died. Another then takes its place. */
  async kill(signal: 'SIGKILL' | 'SIGTERM' = 'SIGKILL'): Promise<void> {
    this.setServing(false);
    if (this.child?.kill(signal)) await once(this.child, 'exit');
  }

  stop(signal: 'SIGKILL' | 'SIGTERM'): Promise<void> {
    this.isWanted = false;
    return this.kill(signal);
  }

  private spawn(): void {
    if (!this.isWanted) return;
    const { build, env, logFile } = this.options;
    const output = openSync(logFile, 'a');
    const child = spawn(process.execPath, [join(build, `${this.name}.js`)], {
      env,
      detached: true,
      stdio: ['ignore', output, output, 'ipc'],
    });
    closeSync(output);
    appendFileSync(logFile, `${new Date().toISOString()} ${child.pid} is ${this.name} of ${build}\n`);
    this.starts++;
    this.child = child;
    child.once('message', () => this.setServing(!child.killed));
    child.once('exit', () => {
      this.setServing(false);
      setTimeout(() => this.spawn(), RESTART_MS).unref();
    });
  }

  private setServing(isServing: boolean): void {
    this.isServing = isServing;
    this.hasServed ||= isServing;
    this.options.onChange();
  }
}
