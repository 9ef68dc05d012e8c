import type { HolterEvent, HolterEventKind } from '@beatbox/contracts';
import { round } from '../numbers';

export interface RankedEvent extends HolterEvent {
  /** Higher for a more marked or a clearer example. */
  rank: number;
  /** The moment that shows the event best. */
  focusSeconds: number;
  /** Later than its duration says, where part of it was unreadable. */
  endSeconds: number;
  /** The beats that it is made of. */
  members: number;
}

export type Visit = (event: RankedEvent) => void;

const MOST_OF_A_KIND = 50;

/** Counts every event of one kind, and keeps the most marked. */
export class EventTally {
  count = 0;
  beats = 0;
  totalSeconds = 0;
  /** Of the runs. The longest may be slow, and a fast one too short to be kept among the most marked. */
  fastestRun?: RankedEvent;
  private kept: RankedEvent[] = [];
  private rankToBeat = -Infinity;

  add(event: RankedEvent): void {
    this.count++;
    this.beats += event.members;
    this.totalSeconds += event.durationSeconds;
    if (event.beats && (event.heartRate ?? 0) > (this.fastestRun?.heartRate ?? 0)) this.fastestRun = event;
    if (event.rank <= this.rankToBeat || this.kept.push(event) <= 4 * MOST_OF_A_KIND) return;
    this.kept = this.mostMarked();
    this.rankToBeat = this.kept[MOST_OF_A_KIND - 1].rank;
  }

  mostMarked(): RankedEvent[] {
    return this.kept.toSorted((a, b) => b.rank - a.rank).slice(0, MOST_OF_A_KIND);
  }
}

export type Tallies = Record<HolterEventKind, EventTally>;

/** As the API gives it. */
export function plainEvent({ kind, seconds, durationSeconds, heartRate, beats }: HolterEvent): HolterEvent {
  return {
    kind,
    seconds: round(seconds, 3),
    durationSeconds: round(durationSeconds, 2),
    heartRate,
    ...(beats !== undefined && { beats }),
  };
}
