import type { UnitPath } from '@beatbox/access';
import type { Backlog } from './backlog';
import { isOfUnits, type StoredEvent } from './stored-event';
import type { Follower } from './tail';

/** The most new events that wait in memory for a slow reader. It then reads them from the stream. */
const READ_AHEAD = 200;

/** One feed's place among the events of its units. It gives each once and in order, from the backlog or the tail. */
export class Cursor implements Follower {
  private readonly ended = new AbortController();
  readonly signal = this.ended.signal;
  /** Everything up to this event comes from the backlog, and everything after it from `offered`. */
  private goal?: StoredEvent;
  private offered: StoredEvent[] = [];
  private wake?: () => void;

  constructor(
    readonly units: readonly UnitPath[],
    private position: number,
    private readonly backlog: Pick<Backlog, 'page'>,
  ) {}

  startAfter(event: StoredEvent): void {
    this.goal = event;
    this.offered = [];
    this.wake?.();
  }

  offer(event: StoredEvent): void {
    if (this.offered.push(event) > READ_AHEAD) this.startAfter(event);
    this.wake?.();
  }

  end(): void {
    this.ended.abort();
    this.wake?.();
  }

  async *batches(): AsyncIterable<StoredEvent[]> {
    while (!this.signal.aborted) {
      const { units, position, goal, signal } = this;
      const events =
        goal && position < goal.position
          ? await this.backlog.page(units, position, goal, signal)
          : this.offered.splice(0).filter((event) => event.position > position);
      this.position = events.at(-1)?.position ?? position;
      if (events.length > 0) yield events.filter((event) => isOfUnits(event, units));
      else await new Promise<void>((resolve) => (this.wake = resolve));
    }
  }
}
