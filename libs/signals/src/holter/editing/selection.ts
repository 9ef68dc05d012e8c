import type { BeatFilter } from '@beatbox/contracts';
import { CLASS_CODES } from '../beat-series';
import { type CountedBeats, unmarked } from '../counted';
import { CRITERIA } from '../criteria';

/** The prevailing interval moves this share of the way to each new one between normal beats. */
const PULL = 0.25;
/** An interval that is far off is more likely a missed ectopic than a new rate, so it pulls as if it were this far. */
const FURTHEST = 0.15;

/** How early each beat is, in whole percent of the prevailing interval; NaN where it has no interval. */
export function prematurities({ intervals, classes }: CountedBeats): Float32Array {
  const result = new Float32Array(intervals.length);
  let prevailing = NaN;
  for (let i = 0; i < intervals.length; i++) {
    const interval = intervals[i];
    if (Number.isNaN(prevailing)) prevailing = interval;
    result[i] = Math.round(100 * (1 - interval / prevailing)) + 0;
    if (!(interval < CRITERIA.pauseSeconds) || classes[i] !== CLASS_CODES.N) continue;
    // In bigeminy no two normal beats are neighbours, but an ectopic's two intervals add up to about two cycles.
    const cycle = classes[i - 1] === CLASS_CODES.N ? interval : (interval + intervals[i - 1]) / 2 || interval;
    prevailing *= 1 + PULL * Math.max(-FURTHEST, Math.min(FURTHEST, cycle / prevailing - 1));
  }
  return result;
}

export const milliseconds = (interval: number | undefined): number => Math.round(1000 * (interval ?? NaN));

/** The indexes, among the counted beats, of those that meet every condition. */
export function matching(beats: CountedBeats, filter: BeatFilter): Int32Array {
  const { seconds, classes, paced, templates, intervals } = beats;
  const failed = new Uint8Array(seconds.length);
  const within = (values: () => ArrayLike<number>, min = -Infinity, max = Infinity): void => {
    if (min > -Infinity || max < Infinity) markOutside(failed, values(), min, max);
  };
  const equal = (values: ArrayLike<number>, wanted: number | undefined): void => {
    if (wanted !== undefined) markOutside(failed, values, wanted, wanted + 1);
  };
  equal(templates, filter.template);
  equal(classes, filter.class && CLASS_CODES[filter.class]);
  equal(paced, filter.paced === undefined ? undefined : Number(filter.paced));
  within(() => seconds, filter.fromSeconds, filter.toSeconds);
  within(() => intervals.map(milliseconds), filter.minIntervalMs, filter.maxIntervalMs);
  within(() => intervals.subarray(1).map(milliseconds), filter.minNextIntervalMs, filter.maxNextIntervalMs);
  within(() => prematurities(beats), filter.minPrematurity, filter.maxPrematurity);
  return unmarked(failed);
}

/** A value that is NaN or missing is outside every range. */
function markOutside(marks: Uint8Array, values: ArrayLike<number>, min: number, max: number): void {
  marks.fill(1, values.length);
  for (let i = 0; i < values.length; i++) if (!(values[i] >= min && values[i] < max)) marks[i] = 1;
}
