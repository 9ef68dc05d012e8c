import { setTimeout as sleep } from 'node:timers/promises';

/** Shorter than a ping or an orchestrator's probe waits. */
const PATIENCE_MS = 1500;
const REUSE_MS = 1000;

/** Fails while its dependency can't be used. */
export type Check = () => Promise<unknown>;

/** Finds which dependencies are down. Anyone can ask the gateway, so callers share each check and its result. */
export class Readiness {
  private readonly latest = new Map<string, Promise<boolean>>();

  constructor(private readonly checks: Record<string, Check>) {}

  async down(names: string[] = Object.keys(this.checks)): Promise<string[]> {
    const late = sleep(PATIENCE_MS, false, { ref: false });
    const passed = await Promise.all(names.map((name) => Promise.race([this.passes(name), late])));
    return names.filter((_, index) => !passed[index]);
  }

  private passes(name: string): Promise<boolean> {
    const result =
      this.latest.get(name) ??
      this.checks[name]()
        .then(
          () => true,
          () => false,
        )
        .finally(() => setTimeout(() => this.latest.delete(name), REUSE_MS).unref());
    this.latest.set(name, result);
    return result;
  }
}
