import { Decision, type Features, type Judge } from '../../learning';
import trees from '../../learning/models/peak.generated';
import { forEachRun, median, movingMean } from '../numbers';
import { RATE_100, samples } from './block';
import type { Lead } from './lead';
import { findPeaks, type Peak } from './peaks';
import type { Scratch } from './scratch';
import { surroundingsOf, type Surroundings } from './surroundings';

interface Known extends Surroundings {
  peaks: readonly Peak[];
  usualSharpness: number;
  /** The share of the peaks nearby that are neither tall nor faint. */
  clutter: Float32Array;
}

const TALL = 0.6;
const FEWEST_IN_A_LOW_RUN = 5;
const SIDE_WAVE_REACH = samples(0.42);
/** Peaks that are less likely than this get no second look. */
const FAINTEST_BELIEF = 0.02;

function neighbour(name: string, offset: number): Features<Known> {
  return {
    [`${name}Gap`]: ({ peaks }, i) => Math.abs(peaks[i + offset]?.at - peaks[i].at),
    [`${name}Height`]: ({ peaks }, i) => peaks[i + offset]?.height / peaks[i].height,
    [`${name}Sharpness`]: ({ peaks }, i) => peaks[i + offset]?.sharpness / peaks[i].sharpness,
    [`${name}Size`]: ({ peaks }, i) => peaks[i + offset]?.size / peaks[i].size,
  };
}

/** Whether a peak is a QRS complex, by its own look and its neighbours'. */
export const peakModel = new Decision<Known>(
  'peak',
  {
    height: ({ peaks }, i) => peaks[i].height,
    noise: ({ peaks }, i) => peaks[i].noise,
    heightOverNoise: ({ peaks }, i) => peaks[i].height / peaks[i].noise,
    size: ({ peaks }, i) => peaks[i].size,
    sizeForHeight: ({ peaks }, i) => peaks[i].size / peaks[i].height,
    sharpness: ({ peaks, usualSharpness }, i) => peaks[i].sharpness / usualSharpness,
    sharpnessForHeight: ({ peaks }, i) => peaks[i].sharpness / peaks[i].height,
    shoulder: ({ peaks }, i) => peaks[i].shoulder,
    least: ({ peaks }, i) => peaks[i].least,
    most: ({ peaks }, i) => peaks[i].most,
    cleanest: ({ peaks }, i) => peaks[i].cleanest,
    leastNoise: ({ peaks }, i) => peaks[i].leastNoise,
    clutter: ({ clutter }, i) => clutter[i],
    ...neighbour('last', -1),
    ...neighbour('next', 1),
    sinceTall: ({ since }, i) => since[i],
    untilTall: ({ until }, i) => until[i],
    cycle: ({ cycles }, i) => cycles[i],
    cyclesSince: ({ since, cycles }, i) => since[i] / cycles[i],
    cyclesUntil: ({ until, cycles }, i) => until[i] / cycles[i],
    room: ({ since, until, cycles }, i) => (since[i] + until[i]) / cycles[i],
  },
  trees,
);

/** Finds the peaks that may be QRS complexes, each with its belief. */
export function detectPeaks(leads: readonly Lead[], judge: Judge, scratch: Scratch): Peak[] {
  const peaks = findPeaks(leads, scratch);
  const middling = new Float32Array(peaks.length);
  peaks.forEach(({ height }, i) => (middling[i] = Number(height > TALL / 2 && height < TALL)));
  const known: Known = {
    ...surroundingsOf(peaks, ({ height }) => height > TALL),
    peaks,
    usualSharpness: median(peaks.map(({ height, sharpness }) => (height > TALL ? sharpness / height : NaN))),
    clutter: movingMean(middling, 8),
  };
  peaks.forEach(
    (peak, i) => (peak.belief = plainAnswer(known, i) ?? judge(peakModel, peakModel.describe(known, i), peak.at)),
  );
  keepLowRuns(peaks);
  return peaks.filter(({ belief }) => belief > FAINTEST_BELIEF);
}

/**
 * Sizeable low peaks in step, with no other beat among them, are a ventricular tachycardia seen end-on. The databases
 * hold too few to learn it from, and it must not be lost.
 */
function keepLowRuns(peaks: readonly Peak[]): void {
  const isLow = ({ height, size, noise }: Peak): boolean =>
    size > 0.3 && height < TALL && height > Math.max(0.15, 3 * noise);
  const isInStep = (i: number): boolean => {
    if (i === 0 || i + 1 === peaks.length || !(isLow(peaks[i]) && isLow(peaks[i - 1]) && isLow(peaks[i + 1])))
      return false;
    const before = peaks[i].at - peaks[i - 1].at;
    return before < RATE_100 && Math.abs(peaks[i + 1].at - peaks[i].at - before) < 0.1 * before;
  };
  forEachRun(peaks.length, isInStep, (from, to) => {
    if (to - from + 2 >= FEWEST_IN_A_LOW_RUN) for (let i = from - 1; i <= to; i++) peaks[i].belief = 1;
  });
}

/** Most peaks leave no doubt, and are not worth the model's time. */
function plainAnswer({ peaks, since, until, cycles }: Known, i: number): number | undefined {
  const { height, size, noise } = peaks[i];
  const room = (since[i] + until[i]) / cycles[i];
  if (height > 0.8 && noise < 0.1 && room > 1.8 && Math.min(since[i], until[i]) > SIDE_WAVE_REACH) return 1;
  if (height < 0.25 && size < 0.4 && room < 1.15 && Math.min(since[i], until[i]) < SIDE_WAVE_REACH) return 0;
  return undefined;
}
