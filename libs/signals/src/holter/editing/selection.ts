import type { BeatFilter } from '@beatbox/contracts';
import { CLASS_CODES } from '../beat-series';
import { type CountedBeats, indexesWhere } from '../counted';
import { CRITERIA } from '../criteria';
import { round } from '../numbers';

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

export const milliseconds = (interval: number | undefined): number => round(1000 * (interval ?? NaN));

/** The indexes, among the counted beats, of those that meet every condition. */
export function matching(beats: CountedBeats, filter: BeatFilter): Int32Array {
  const { seconds, classes, paced, templates, intervals } = beats;
  const tests: ((i: number) => boolean)[] = [];
  const equal = (values: ArrayLike<number>, wanted: number | undefined): void => {
    if (wanted !== undefined) tests.push((i) => values[i] === wanted);
  };
  const within = (value: (i: number) => number, min?: number, max?: number): void => {
    if (min !== undefined) tests.push((i) => value(i) >= min);
    if (max !== undefined) tests.push((i) => value(i) < max);
  };
  let early: Float32Array | undefined;
  equal(templates, filter.template);
  equal(classes, filter.class && CLASS_CODES[filter.class]);
  equal(paced, filter.paced === undefined ? undefined : Number(filter.paced));
  within((i) => seconds[i], filter.fromSeconds, filter.toSeconds);
  within((i) => milliseconds(intervals[i]), filter.minIntervalMs, filter.maxIntervalMs);
  within((i) => milliseconds(intervals[i + 1]), filter.minNextIntervalMs, filter.maxNextIntervalMs);
  within((i) => (early ??= prematurities(beats))[i], filter.minPrematurity, filter.maxPrematurity);
  return tests.reduce(
    (indexes, test) => indexes.filter(test),
    indexesWhere(seconds.length, () => true),
  );
}
