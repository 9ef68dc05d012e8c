import { Decision, type Features } from '../../learning';
import trees from '../../learning/models/premature.generated';
import { movingQuantile, quantile } from '../numbers';

/** Beats in a row with no sudden change of pace among them. */
export interface Spell {
  from: number;
  to: number;
  /** The mean interval. */
  pace: number;
}

/** The intervals of some ten minutes of beats, in seconds, with what is usual around each. */
export interface Timing {
  intervals: Float32Array;
  /** 1 for a ventricular beat. */
  ventricular: Float32Array;
  /** The intervals that have no ventricular beat at either end; NaN for the others. */
  conducted: Float32Array;
  /** Medians of those over 5 and over 31 beats, their longer and shorter ones over 31, and the longer ones of all. */
  near: Float32Array;
  wide: Float32Array;
  slow: Float32Array;
  fast: Float32Array;
  slowest: number;
  middle: number;
  /** The usual and the smaller steps from one interval to the next, and the usual step to the nearest of three. */
  unevenness: Float32Array;
  leastUnevenness: Float32Array;
  surprise: Float32Array;
  spellOf: Spell[];
}

/** A sinus node seldom changes its pace by this factor from one beat to the next. */
const SUDDEN = 1.15;

export function measureTiming(intervals: Float32Array, ventricular: Float32Array): Timing {
  const conducted = intervals.map((interval, i) => (i === 0 || ventricular[i] || ventricular[i - 1] ? NaN : interval));
  const step = (i: number, back: number): number => (i < back ? NaN : Math.abs(conducted[i] / conducted[i - back] - 1));
  const steps = conducted.map((_, i) => step(i, 1));
  const surprises = steps.map((own, i) => Math.min(own, step(i, 2) || own, step(i, 3) || own));
  const spellOf = new Array<Spell>(intervals.length);
  for (const spell of findSpells(conducted, intervals)) spellOf.fill(spell, spell.from, spell.to);
  return {
    intervals,
    ventricular,
    conducted,
    near: movingQuantile(conducted, 2, 0.5),
    wide: movingQuantile(conducted, 15, 0.5),
    slow: movingQuantile(conducted, 15, 0.85),
    fast: movingQuantile(conducted, 15, 0.15),
    slowest: quantile(conducted, 0.9),
    middle: quantile(conducted, 0.5),
    unevenness: movingQuantile(steps, 10, 0.5),
    leastUnevenness: movingQuantile(steps, 20, 0.25),
    surprise: movingQuantile(surprises, 10, 0.5),
    spellOf,
  };
}

/** A ventricular beat and its pause do not end a spell. */
export function* findSpells(conducted: Float32Array, intervals: Float32Array): Iterable<Spell> {
  let from = 0;
  let last = NaN;
  let sum = 0;
  let count = 0;
  for (let i = 0; i < conducted.length; i++) {
    const interval = conducted[i];
    if (i > from && (interval > SUDDEN * last || last > SUDDEN * interval || Number.isNaN(intervals[i]))) {
      yield { from, to: i, pace: sum / count };
      [from, last, sum, count] = [i, NaN, 0, 0];
    }
    if (Number.isNaN(interval)) continue;
    last = interval;
    sum += interval;
    count++;
  }
  yield { from, to: conducted.length, pace: sum / count };
}

/** Whether a beat comes sooner than any measure of the rhythm around it would have it. No other can be premature. */
export function mayBeEarly({ intervals, ventricular, conducted, near, slowest }: Timing, i: number): boolean {
  const expected = Math.max(conducted[i - 1] || 0, near[i - 3] || 0, 0.97 * conducted[i + 1] || 0, 0.85 * slowest || 0);
  return !ventricular[i] && intervals[i] < 0.96 * expected;
}

type Known = { timing: Timing };

const over =
  (read: (timing: Timing, i: number) => number): Features<Known>[string] =>
  ({ timing }, i) =>
    timing.intervals[i] / read(timing, i);

export const TIMING_FEATURES: Features<Known> = {
  interval: ({ timing }, i) => timing.intervals[i],
  onLast: over(({ intervals }, i) => intervals[i - 1]),
  onSecondLast: over(({ intervals }, i) => intervals[i - 2]),
  onThirdLast: over(({ intervals }, i) => intervals[i - 3]),
  onNext: over(({ intervals }, i) => intervals[i + 1]),
  onSecondNext: over(({ intervals }, i) => intervals[i + 2]),
  onThirdNext: over(({ intervals }, i) => intervals[i + 3]),
  onBefore: over(({ near }, i) => near[i - 3]),
  onAfter: over(({ near }, i) => near[i + 4]),
  onWide: over(({ wide }, i) => wide[i]),
  onEarlier: over(({ wide }, i) => wide[i - 16]),
  onLater: over(({ wide }, i) => wide[i + 16]),
  onSlow: over(({ slow }, i) => slow[i]),
  onFast: over(({ fast }, i) => fast[i]),
  onSlowest: over(({ slowest }) => slowest),
  onMiddle: over(({ middle }) => middle),
  lastOnWide: ({ timing }, i) => timing.intervals[i - 1] / timing.wide[i],
  nextOnWide: ({ timing }, i) => timing.intervals[i + 1] / timing.wide[i],
  nextOnLast: ({ timing }, i) => timing.intervals[i + 1] / timing.intervals[i - 1],
  nextOnSecondNext: ({ timing }, i) => timing.intervals[i + 1] / timing.intervals[i + 2],
  lastOnSecondLast: ({ timing }, i) => timing.intervals[i - 1] / timing.intervals[i - 2],
  unevenness: ({ timing }, i) => timing.unevenness[i],
  leastUnevenness: ({ timing }, i) => timing.leastUnevenness[i],
  surprise: ({ timing }, i) => timing.surprise[i],
  dropForUnevenness: ({ timing: { intervals, leastUnevenness } }, i) =>
    (1 - intervals[i] / intervals[i - 1]) / (leastUnevenness[i] + 0.005),
  earlyForSurprise: ({ timing: { intervals, near, surprise } }, i) =>
    (1 - intervals[i] / near[i - 3]) / (surprise[i] + 0.005),
  lastVentricular: ({ timing }, i) => timing.ventricular[i - 1],
  secondLastVentricular: ({ timing }, i) => timing.ventricular[i - 2],
  nextVentricular: ({ timing }, i) => timing.ventricular[i + 1],
  spellBefore: ({ timing }, i) => i - timing.spellOf[i].from,
  spellLength: ({ timing: { spellOf } }, i) => spellOf[i].to - spellOf[i].from,
  spellOnset: ({ timing: { spellOf, intervals } }, i) => intervals[spellOf[i].from] / intervals[spellOf[i].from - 1],
  spellEnd: ({ timing: { spellOf, intervals } }, i) => intervals[spellOf[i].to] / intervals[spellOf[i].to - 1],
  onLastSpell: over(({ spellOf }, i) => spellOf[spellOf[i].from - 1]?.pace),
  onNextSpell: over(({ spellOf }, i) => spellOf[spellOf[i].to]?.pace),
};

/** Whether a beat is supraventricular, by timing alone. It can learn from databases that hold no signal. */
export const prematureModel = new Decision('premature', TIMING_FEATURES, trees);
