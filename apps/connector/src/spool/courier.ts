import { setTimeout as sleep } from 'node:timers/promises';
import { causeOf, log } from '../log';
import type { Entry, Spool } from './spool';

/** `failures` counts the earlier attempts at this entry. */
export type Deliver = (entry: Entry, failures: number) => Promise<void>;

const LONGEST_PAUSE_MS = 15_000;
const GLANCE_MS = 200;

/**
 * Empties the spool. Messages go strictly in order. A recording waits for the messages that came before it, since one
 * may be its order, but holds nothing up itself.
 */
export class Courier {
  private readonly setbacks = new Map<Entry, { failures: number; cause: string; retryAt: number }>();

  constructor(
    private readonly spool: Spool,
    private readonly deliver: Record<Entry['kind'], Deliver>,
  ) {}

  get fault(): string | undefined {
    return this.setbacks.values().next().value?.cause;
  }

  start(): void {
    const { entries } = this.spool;
    const firstMessage = (): Entry | undefined => entries.find(({ kind }) => kind === 'message');
    void this.run(() => [firstMessage()].find((entry) => entry && this.isDue(entry)));
    void this.run(() => {
      const next = entries.find((entry) => entry.kind === 'message' || this.isDue(entry));
      return next?.kind === 'recording' ? next : undefined;
    });
  }

  /** Gives messages that were just acknowledged a moment to arrive. */
  async caughtUp(withinMs: number): Promise<void> {
    const isBusy = (): boolean => this.spool.entries.some(({ kind }) => kind === 'message');
    for (const end = Date.now() + withinMs; isBusy() && Date.now() < end;) await sleep(20);
  }

  private isDue(entry: Entry): boolean {
    return (this.setbacks.get(entry)?.retryAt ?? 0) <= Date.now();
  }

  private async run(next: () => Entry | undefined): Promise<never> {
    for (;;) {
      const entry = next();
      if (!entry || !(await this.attempt(entry))) await sleep(GLANCE_MS);
    }
  }

  private async attempt(entry: Entry): Promise<boolean> {
    const { failures = 0, cause: earlier } = this.setbacks.get(entry) ?? {};
    try {
      await this.deliver[entry.kind](entry, failures);
      await this.spool.remove(entry);
      this.setbacks.delete(entry);
      return true;
    } catch (error) {
      const cause = causeOf(error);
      if (cause !== earlier) log(`A ${entry.kind} stays in the spool. ${cause}`);
      const retryAt = Date.now() + Math.min(LONGEST_PAUSE_MS, 250 * 2 ** failures);
      this.setbacks.set(entry, { failures: failures + 1, cause, retryAt });
      return false;
    }
  }
}
