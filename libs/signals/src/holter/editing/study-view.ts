import {
  type Beat,
  BeatClass,
  type BeatFilter,
  type BeatOrder,
  type EventOrder,
  type HolterEvent,
  HolterEventKind,
  INTERVAL_BIN_MS,
  type Intervals,
  LAST_INTERVAL_BIN_MS,
  type MeasuredBeat,
  type RhythmSpan,
  type Template,
} from '@beatbox/contracts';
import { writeWfdbAnnotations } from '../../formats';
import { beatAt, countBeats, type CountedBeats } from '../counted';
import { forEachEvent, plainEvent } from '../events';
import { firstAtOrAfter } from '../numbers';
import type { Study } from '../study';
import { matching, milliseconds, prematurities } from './selection';
import { wfdbAnnotations } from './wfdb-export';

export interface Slice {
  fromIndex: number;
  limit: number;
}

export interface Listed<Item> {
  items: Item[];
  nextIndex: number | null;
  total: number;
}

const EXAMPLES = 12;
const BINS = LAST_INTERVAL_BIN_MS / INTERVAL_BIN_MS + 1;

function listed<Item>(total: number, { fromIndex, limit }: Slice, item: (index: number) => Item): Listed<Item> {
  const end = Math.min(total, fromIndex + limit);
  const items = Array.from({ length: Math.max(0, end - fromIndex) }, (_, i) => item(fromIndex + i));
  return { items, nextIndex: end < total ? end : null, total };
}

const known = (value: number): number | null => (Number.isNaN(value) ? null : value);
const byClass = (counts: ArrayLike<number>, at = 0): Record<BeatClass, number> => ({
  ...{ N: counts[at], S: counts[at + 1], V: counts[at + 2], Q: counts[at + 3] },
});
const commonest = (counts: Record<BeatClass, number>): BeatClass =>
  BeatClass.options.reduce((best, other) => (counts[other] > counts[best] ? other : best));

/** What the reading room asks of one state of a study. */
export class StudyView {
  private readonly counted: CountedBeats;

  constructor(private readonly study: Study) {
    this.counted = countBeats(study);
  }

  beats({ fromSeconds = 0, fromIndex, limit }: Slice & { fromSeconds?: number }): Listed<Beat> {
    const { seconds } = this.counted;
    const first = Math.max(fromIndex, firstAtOrAfter(seconds, fromSeconds));
    return listed(seconds.length, { fromIndex: first, limit }, (i) => beatAt(this.counted, i));
  }

  matchingBeats(filter: BeatFilter, order: BeatOrder, slice: Slice): Listed<MeasuredBeat> {
    const { counted } = this;
    const { intervals } = counted;
    const early = prematurities(counted);
    const members = matching(counted, filter);
    if (order !== 'time') {
      const [values, sign] = order === 'earliest' ? [early, -1] : [intervals, order === 'shortest' ? 1 : -1];
      const keys = values.map((value) => (Number.isNaN(value) ? Infinity : sign * value));
      members.sort((a, b) => keys[a] - keys[b] || a - b);
    }
    return listed(members.length, slice, (place) => {
      const i = members[place];
      return {
        ...beatAt(counted, i),
        template: counted.templates[i],
        intervalMs: known(milliseconds(intervals[i])),
        nextIntervalMs: known(milliseconds(intervals[i + 1])),
        prematurity: known(early[i]),
      };
    });
  }

  /** The largest first. */
  templates(slice: Slice): Listed<Template> {
    const { seconds, classes, paced, templates } = this.counted;
    const groups = new Map<number, number[]>();
    templates.forEach((id, i) => groups.get(id)?.push(i) ?? groups.set(id, [i]));
    const sorted = [...groups].sort((a, b) => b[1].length - a[1].length || a[0] - b[0]);
    return listed(sorted.length, slice, (place) => {
      const [id, members] = sorted[place];
      const tally = [0, 0, 0, 0];
      for (const i of members) tally[classes[i]]++;
      const length = Math.min(EXAMPLES, members.length);
      return {
        id,
        beats: members.length,
        class: commonest(byClass(tally)),
        counts: byClass(tally),
        paced: members.reduce((count, i) => count + paced[i], 0),
        examples: Array.from({ length }, (_, k) => seconds[members[Math.floor(((k + 0.5) * members.length) / length)]]),
      };
    });
  }

  intervals(filter: BeatFilter): Intervals {
    const { intervals, classes } = this.counted;
    const bin = (i: number): number => Math.min(BINS - 1, Math.floor(milliseconds(intervals[i]) / INTERVAL_BIN_MS));
    const [bars, cells] = [new Int32Array(4 * BINS), new Int32Array(4 * BINS * BINS)];
    for (const i of matching(this.counted, filter)) {
      const [own, next] = [bin(i), bin(i + 1)];
      if (own >= 0) bars[4 * own + classes[i]]++;
      if (own >= 0 && next >= 0) cells[4 * (own * BINS + next) + classes[i]]++;
    }
    const poincare: Intervals['poincare'] = [];
    for (let cell = 0; cell < BINS * BINS; cell++) {
      const counts = byClass(cells, 4 * cell);
      const beats = counts.N + counts.S + counts.V + counts.Q;
      const [intervalMs, nextIntervalMs] = [Math.floor(cell / BINS) * INTERVAL_BIN_MS, (cell % BINS) * INTERVAL_BIN_MS];
      if (beats > 0) poincare.push({ intervalMs, nextIntervalMs, beats, class: commonest(counts) });
    }
    const histogram = Array.from({ length: BINS }, (_, i) => ({
      intervalMs: i * INTERVAL_BIN_MS,
      ...byClass(bars, 4 * i),
    }));
    return { binMs: INTERVAL_BIN_MS, histogram, poincare };
  }

  events(
    query: Slice & { kinds?: readonly HolterEventKind[]; order: EventOrder; fromSeconds?: number; toSeconds?: number },
  ): Listed<HolterEvent> & { counts: Partial<Record<HolterEventKind, number>> } {
    const { kinds = HolterEventKind.options, fromSeconds = 0, toSeconds = Infinity } = query;
    const counts: Partial<Record<HolterEventKind, number>> = {};
    const events: HolterEvent[] = [];
    forEachEvent(this.study, this.counted, (event) => {
      counts[event.kind] = (counts[event.kind] ?? 0) + 1;
      const isWanted = kinds.includes(event.kind) && event.seconds >= fromSeconds && event.seconds < toSeconds;
      if (isWanted) events.push(plainEvent(event));
    });
    const compare = EVENT_ORDERS[query.order];
    events.sort((a, b) => compare(a, b) || a.seconds - b.seconds || gravity(a) - gravity(b));
    return { ...listed(events.length, query, (i) => events[i]), counts };
  }

  rhythms({
    fromSeconds = 0,
    toSeconds = Infinity,
    ...slice
  }: Slice & { fromSeconds?: number; toSeconds?: number }): Listed<RhythmSpan> {
    const stretches = this.study.stretches.filter(({ from, to }) => to > fromSeconds && from < toSeconds);
    return listed(stretches.length, slice, (i) => {
      const { from, to, rhythm } = stretches[i];
      return { fromSeconds: from, toSeconds: to, rhythm };
    });
  }

  hasChosenStrips(): boolean {
    return this.study.strips !== null;
  }

  /** An annotation file in the MIT format. */
  wfdb(sampleRate: number): Uint8Array {
    return writeWfdbAnnotations(wfdbAnnotations(this.counted, this.study.stretches, sampleRate), sampleRate);
  }
}

const GRAVITY = new Map(HolterEventKind.options.map((kind, place) => [kind, place]));
const gravity = ({ kind }: HolterEvent): number => GRAVITY.get(kind) ?? 0;

const EVENT_ORDERS: Record<EventOrder, (a: HolterEvent, b: HolterEvent) => number> = {
  time: () => 0,
  serious: (a, b) => gravity(a) - gravity(b) || b.durationSeconds - a.durationSeconds,
  longest: (a, b) => b.durationSeconds - a.durationSeconds,
  fastest: (a, b) => (b.heartRate ?? 0) - (a.heartRate ?? 0),
  slowest: (a, b) => (a.heartRate ?? Infinity) - (b.heartRate ?? Infinity),
};
