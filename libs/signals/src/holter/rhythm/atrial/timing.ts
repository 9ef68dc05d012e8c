import { CLASS_CODES, type BeatSeries } from '../../beat-series';
import { clamp } from '../../numbers';

export type TimedBeats = Pick<BeatSeries, 'seconds' | 'classes'>;

/** The rhythm at a beat is judged by this many around it. */
const WINDOW = 36;
const NEAR = 6;
const FEWEST_INTERVALS = 5;
/** A longer interval is a pause or a gap in the signal, and says nothing of the atria. */
const LONGEST_INTERVAL_SECONDS = 3;
/** Fibrillation is never as regular as this. Most of a usual day ends here. */
const LEAST_SURPRISE = 0.015;
/** Two intervals are alike within this share of the median. */
const ALIKE = 0.035;

export const TIMING_FEATURES = [
  ...['conducted', 'median', 'shortest', 'short', 'long', 'longest', 'quartiles', 'widestGap'],
  ...['lowStep', 'step', 'highStep', 'secondStep', 'thirdStep', 'lowSurprise', 'surprise', 'highSurprise'],
  ...['nearSurprise', 'stepBefore', 'stepAfter', 'nearMedian', 'turns', 'correlation', 'secondCorrelation'],
  ...['alike', 'alikeTwice', 'mostAlike', 'longAlike', 'afterShort'],
];

/** An atrial ectopic counts too, since in fibrillation the beat classifier can't tell. */
export const isConducted = (code: number): boolean => code === CLASS_CODES.N || code === CLASS_CODES.S;

/** The `size` beats around `centre`, moved inwards at the ends. */
export function windowAround(centre: number, size: number, count: number): [from: number, to: number] {
  const from = clamp(centre - size / 2, 0, Math.max(0, count - size));
  return [from, Math.min(count, from + size)];
}

const sorted = new Float32Array(WINDOW);

/** Sorts the known values of a range, and returns what looks up their quantiles until the next call. */
function ranked(values: Float32Array, from: number, to: number): (share: number) => number {
  let count = 0;
  for (let i = Math.max(0, from); i < Math.min(to, values.length); i++) {
    const value = values[i];
    if (Number.isNaN(value)) continue;
    let at = count++;
    for (; at > 0 && sorted[at - 1] > value; at--) sorted[at] = sorted[at - 1];
    sorted[at] = value;
  }
  return (share) => (count ? sorted[Math.round(share * (count - 1))] : NaN);
}

/** The intervals between conducted beats, and how irregular they are. */
export class Timing {
  /** NaN beside a ventricular beat. */
  readonly intervals: Float32Array;
  /** How far each interval is from the one before, the second before and the third, as a share of itself. */
  private readonly steps: Float32Array[];
  /** The least of the three. Bigeminy and trigeminy are uneven, but hold no surprise. */
  private readonly surprises: Float32Array;

  constructor({ seconds, classes }: TimedBeats) {
    const unknown = (): Float32Array => new Float32Array(seconds.length).fill(NaN);
    [this.intervals, this.surprises, ...this.steps] = Array.from({ length: 5 }, unknown);
    let last = NaN;
    let second = NaN;
    let third = NaN;
    for (let i = 1; i < seconds.length; i++) {
      const interval = seconds[i] - seconds[i - 1];
      if (!isConducted(classes[i]) || !isConducted(classes[i - 1]) || interval > LONGEST_INTERVAL_SECONDS) continue;
      this.intervals[i] = interval;
      this.surprises[i] = Math.min(
        (this.steps[0][i] = Math.abs(1 - last / interval)),
        (this.steps[1][i] = Math.abs(1 - second / interval)),
        (this.steps[2][i] = Math.abs(1 - third / interval)),
      );
      third = second;
      second = last;
      last = interval;
    }
  }

  /** `TIMING_FEATURES` around a beat, or nothing where the rhythm is regular or too few beats are conducted. */
  describe(centre: number): number[] | undefined {
    return this.isRegular(centre) ? undefined : this.describeUneven(centre);
  }

  /** Whether the upper quartile of the surprises nearby is small. Counting spares the sort. */
  private isRegular(centre: number): boolean {
    const near = windowAround(centre, 2 * NEAR, this.surprises.length);
    let known = 0;
    let small = 0;
    for (let i = near[0]; i < near[1]; i++) {
      known += +!Number.isNaN(this.surprises[i]);
      small += +(this.surprises[i] < LEAST_SURPRISE);
    }
    return known > 0 && small > Math.round(0.75 * (known - 1));
  }

  private describeUneven(centre: number): number[] | undefined {
    const { intervals, steps, surprises } = this;
    const [from, to] = windowAround(centre, WINDOW, intervals.length);
    const [nearFrom, nearTo] = windowAround(centre, 2 * NEAR, intervals.length);
    const known: number[] = [];
    for (let i = from; i < to; i++) if (!Number.isNaN(intervals[i])) known.push(intervals[i]);
    if (known.length < FEWEST_INTERVALS) return undefined;

    const [shortest, short, median, long, longest] = [0.05, 0.25, 0.5, 0.75, 0.95].map(ranked(intervals, from, to));
    let widestGap = 0;
    for (let i = 3; i < known.length - 2; i++) widestGap = Math.max(widestGap, sorted[i] - sorted[i - 1]);
    const quartiles = (values: Float32Array): number[] => [0.25, 0.5, 0.75].map(ranked(values, from, to));
    return [known.length / (to - from), median].concat(
      [shortest / median, short / median, long / median, longest / median],
      [(long - short) / median, widestGap / (longest - shortest)],
      quartiles(steps[0]),
      [ranked(steps[1], from, to)(0.5), ranked(steps[2], from, to)(0.5)],
      quartiles(surprises),
      [ranked(surprises, nearFrom, nearTo)(0.5), ranked(steps[0], centre - NEAR, centre + 1)(0.3)],
      [ranked(steps[0], centre, centre + NEAR + 1)(0.3), ranked(intervals, nearFrom, nearTo)(0.5) / median],
      order(known, median),
      likeness(known, median, short),
    );
  }
}

/** Breathing swings the intervals smoothly, and ectopy makes them alternate. Fibrillation does neither. */
function order(intervals: readonly number[], median: number): number[] {
  const away = (i: number): number => clamp(intervals[i] / median - 1, -0.4, 0.4);
  let turns = 0;
  let first = 0;
  let second = 0;
  let squares = 1e-9;
  for (let i = 2; i < intervals.length; i++) {
    if ((intervals[i] - intervals[i - 1]) * (intervals[i - 1] - intervals[i - 2]) < 0) turns++;
    first += away(i) * away(i - 1);
    second += away(i) * away(i - 2);
    squares += away(i) ** 2;
  }
  return [turns / (intervals.length - 2), first / squares, second / squares];
}

/** Among ectopics the sinus interval, the coupling interval and the pause each come back. */
function likeness(intervals: readonly number[], median: number, short: number): number[] {
  const tolerance = ALIKE * median;
  const count = intervals.length - 1;
  let pairs = 0;
  let twice = 0;
  let most = 0;
  let longPairs = 0;
  let afterShort = 0;
  let shorts = 0;
  for (let i = 0; i < count; i++) {
    let alike = 0;
    for (let j = 0; j < count; j++) {
      const isAlike = +(Math.abs(intervals[i] - intervals[j]) <= tolerance);
      alike += isAlike;
      twice += isAlike & +(Math.abs(intervals[i + 1] - intervals[j + 1]) <= tolerance);
    }
    pairs += alike;
    most = Math.max(most, alike);
    if (intervals[i] > median) longPairs += alike - 1;
    if (intervals[i] > short) continue;
    afterShort += intervals[i + 1] / median;
    shorts++;
  }
  // Each interval was also compared with itself.
  const all = count * (count - 1);
  return [(pairs - count) / all, (twice - count) / all, (most - 1) / count, longPairs / all, afterShort / shorts];
}
