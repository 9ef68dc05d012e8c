import { log } from '../telemetry/log';

/** Repeats a step until it is stopped: at once when woken or when the step says that there is more, else after a pause. */
export class Loop {
  private running?: Promise<void>;
  private stopped = false;
  private woken = false;
  private interrupt?: () => void;

  constructor(
    private readonly name: string,
    private readonly pauseMs: number,
    private readonly step: () => Promise<unknown>,
  ) {}

  start(): this {
    this.running ??= this.run();
    return this;
  }

  wake(): void {
    this.woken = true;
    this.interrupt?.();
  }

  /** Resolves when the step in hand is done. */
  async stop(): Promise<void> {
    this.stopped = true;
    this.wake();
    await this.running;
  }

  private async run(): Promise<void> {
    let failing = false;
    while (!this.stopped) {
      this.woken = false;
      let more = false;
      try {
        more = (await this.step()) === true;
        failing = false;
      } catch (error) {
        // One line for an outage, not one for every try.
        if (!failing && !this.stopped)
          log.warn({ err: error, loop: this.name }, 'Background work failed, and will be tried again');
        failing = true;
      }
      if (!more && !this.woken) await this.pause();
    }
  }

  private pause(): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, this.pauseMs);
      this.interrupt = () => {
        clearTimeout(timer);
        resolve();
      };
    });
  }
}
