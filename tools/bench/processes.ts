// What processes have used, from Linux's /proc.
import { readFileSync } from 'node:fs';

const MS_PER_TICK = 10;

/** With that of its children, living or ended. */
function cpuMs(pid: number): number {
  try {
    const ticks = readFileSync(`/proc/${pid}/stat`, 'utf8').replace(/.*\) /s, '').split(' ').slice(11, 15);
    const children = readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').match(/\d+/g) ?? [];
    return sum([...ticks.map((count) => Number(count) * MS_PER_TICK), ...children.map(Number).map(cpuMs)]);
  } catch {
    // It has just ended, and now counts with its parent.
    return 0;
  }
}

export function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** Adds up the CPU time of some processes, and of this one as the `client`, over several pieces of work. */
export class CpuMeter {
  private readonly used: Record<string, number> = {};
  private requests = 0;

  constructor(private readonly pids: Record<string, number[]>) {}

  async during<Result extends { requests: number }>(work: () => Promise<Result>): Promise<Result> {
    const before = this.read();
    const result = await work();
    for (const [name, ms] of Object.entries(this.read())) this.used[name] = (this.used[name] ?? 0) + ms - before[name];
    this.requests += result.requests;
    return result;
  }

  get msPerRequest(): number {
    return sum(Object.values(this.used)) / this.requests;
  }

  get msWithoutClient(): number {
    return this.msPerRequest - this.used['client'] / this.requests;
  }

  /** Milliseconds for each request. */
  toString(): string {
    const each = (ms: number): string => (ms / this.requests).toFixed(2);
    const parts = Object.entries(this.used).map(([name, ms]) => `${name} ${each(ms)}`);
    return `${this.msPerRequest.toFixed(2)} ms of CPU a request: ${parts.join(', ')}`;
  }

  private read(): Record<string, number> {
    const { user, system } = process.cpuUsage();
    const others = Object.entries(this.pids).map(([name, pids]) => [name, sum(pids.map(cpuMs))] as const);
    return { ...Object.fromEntries(others), client: (user + system) / 1000 };
  }
}

export function peakMemoryMiB(pid: number): number {
  return Number(/VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1]) / 1024;
}
