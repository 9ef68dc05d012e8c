import type { HolterFindings } from '@beatbox/contracts';
import { CLASS_CODES, type Stretch } from './beat-series';
import type { CountedBeats } from './counted';
import { CRITERIA } from './criteria';
import { firstAtOrAfter, percent, round } from './numbers';
import { covered } from './stretches';

const { pauseSeconds: PAUSE_SECONDS, rateWindowSeconds: RATE_WINDOW_SECONDS } = CRITERIA;
const LONG_PAUSE_SECONDS = 3;
const MOST_TREND_STEPS = 1440;
const SHORTEST_TREND_STEP_SECONDS = 10;
const HOUR = 3600;
/** Above this noise, a false or missed beat could set the recording's lowest or highest rate. */
const CLEAN = 20;
const WORST_NOISE = 100;
const FEWEST_NORMAL_INTERVALS = 30;

/** The rate at each beat, over the unbroken intervals around it that span six seconds; NaN where there are too few. */
export function runningRates(beats: CountedBeats): Float32Array {
  const { seconds } = beats;
  const rates = new Float32Array(seconds.length).fill(NaN);
  const window = { from: 0, to: 0 };
  for (let i = 0; i < rates.length; i++) {
    rateWindow(beats, i, window);
    const span = seconds[window.to] - seconds[window.from];
    if (span >= RATE_WINDOW_SECONDS) rates[i] = (60 * (window.to - window.from)) / span;
  }
  return rates;
}

/** The first and the last of the beats that the rate at beat `i` is taken over. */
export function rateWindow({ seconds, intervals }: CountedBeats, i: number, window = { from: 0, to: 0 }): Stretch {
  let from = i;
  let to = i;
  const middle = seconds[i];
  for (let first = middle, last = middle; last - first < RATE_WINDOW_SECONDS;) {
    const back = middle - first <= last - middle;
    if (!setsRate(intervals, back ? from : to + 1)) break;
    if (back) first = seconds[--from];
    else last = seconds[++to];
  }
  window.from = from;
  window.to = to;
  return window;
}

/** A lone long pause is reported as a pause, not as a rate of a few beats a minute. */
function setsRate(intervals: Float32Array, i: number): boolean {
  if (i >= intervals.length) return false;
  if (intervals[i] <= LONG_PAUSE_SECONDS) return true;
  return intervals[i] > 0 && (intervals[i - 1] > PAUSE_SECONDS || intervals[i + 1] > PAUSE_SECONDS);
}

/** The mean rate over the intervals that end at beats `from` up to `to`. */
export function meanRate({ intervals }: CountedBeats, from: number, to: number): number | null {
  let count = 0;
  let total = 0;
  for (let i = from; i < to; i++) {
    if (Number.isNaN(intervals[i])) continue;
    count++;
    total += intervals[i];
  }
  return count > 0 ? round((60 * count) / total) : null;
}

/** The beats with the lowest and the highest rate, taken from clean signal when there is any. */
export function extremes(
  beats: CountedBeats,
  rates: Float32Array,
  from: number,
  to: number,
): { slowest: number; fastest: number } | undefined {
  for (const tolerated of [CLEAN, Infinity]) {
    let slowest = -1;
    let fastest = -1;
    for (let i = from; i < to; i++) {
      if (Number.isNaN(rates[i])) continue;
      if (slowest >= 0 && rates[i] >= rates[slowest] && rates[i] <= rates[fastest]) continue;
      if (isNoisy(beats, i, tolerated)) continue;
      if (slowest < 0 || rates[i] < rates[slowest]) slowest = i;
      if (fastest < 0 || rates[i] > rates[fastest]) fastest = i;
    }
    if (slowest >= 0) return { slowest, fastest };
  }
  return undefined;
}

/** Whether any beat of a rate's window about this one is in doubt. It ends at the first beat past half its span, each way. */
export function isNoisy({ seconds, noise, classes }: CountedBeats, index: number, tolerated = CLEAN): boolean {
  let i = index;
  while (i > 0 && seconds[index] - seconds[i] < RATE_WINDOW_SECONDS / 2) i--;
  for (; i < seconds.length && (i <= index || seconds[i - 1] - seconds[index] < RATE_WINDOW_SECONDS / 2); i++) {
    // Ventricular tachycardia fills the baseline just as noise does.
    if (classes[i] === CLASS_CODES.V) continue;
    if ((classes[i] === CLASS_CODES.Q ? WORST_NOISE : noise[i]) > tolerated) return true;
  }
  return false;
}

export function trend(beats: CountedBeats, duration: number): HolterFindings['trend'] {
  const stepSeconds = Math.max(SHORTEST_TREND_STEP_SECONDS, Math.ceil(duration / MOST_TREND_STEPS));
  const edge = (step: number): number => firstAtOrAfter(beats.seconds, step * stepSeconds);
  const length = Math.ceil(duration / stepSeconds);
  return { stepSeconds, heartRate: Array.from({ length }, (_, step) => meanRate(beats, edge(step), edge(step + 1))) };
}

export function unreadablePercent(unreadable: readonly Stretch[], from: number, to: number): number {
  return percent(covered(unreadable, from, to), to - from);
}

/** One row for each hour of the clock, so the first and last may be short. */
export function hourly(
  beats: CountedBeats,
  unreadable: readonly Stretch[],
  rates: Float32Array,
  duration: number,
  startMinuteOfHour: number,
): HolterFindings['hourly'] {
  const rows: HolterFindings['hourly'] = [];
  for (let start = 0, end = HOUR - 60 * (startMinuteOfHour % 60); start < duration; start = end, end += HOUR) {
    const from = firstAtOrAfter(beats.seconds, start);
    const to = end < duration ? firstAtOrAfter(beats.seconds, end) : beats.seconds.length;
    const mean = meanRate(beats, from, to);
    const range = extremes(beats, rates, from, to);
    const row = {
      seconds: start,
      beats: to - from,
      min: range && mean !== null ? Math.min(mean, round(rates[range.slowest])) : mean,
      mean,
      max: range && mean !== null ? Math.max(mean, round(rates[range.fastest])) : mean,
      ventricular: 0,
      supraventricular: 0,
      pauses: 0,
      unreadablePercent: unreadablePercent(unreadable, start, Math.min(end, duration)),
    };
    for (let i = from; i < to; i++) {
      if (beats.classes[i] === CLASS_CODES.V) row.ventricular++;
      if (beats.classes[i] === CLASS_CODES.S) row.supraventricular++;
      if (beats.intervals[i] >= PAUSE_SECONDS) row.pauses++;
    }
    rows.push(row);
  }
  return rows;
}

/** SDNN and RMSSD of the intervals between normal, unpaced beats in sinus rhythm, outside pauses and jumps of over 25%. */
export function variability(beats: CountedBeats): HolterFindings['variability'] {
  const { intervals, classes, paced, outsideSinus } = beats;
  const isSinus = (i: number): boolean => classes[i] === CLASS_CODES.N && !paced[i];
  let [count, sum, squares, steps, stepSquares] = [0, 0, 0, 0, 0];
  let candidate = NaN;
  let accepted = NaN;
  for (let i = 1; i < intervals.length; i++) {
    const interval = intervals[i];
    const normal = isSinus(i) && isSinus(i - 1) && !outsideSinus[i];
    const previous = accepted;
    accepted = NaN;
    if (!normal || !(interval < PAUSE_SECONDS)) continue;
    const jumps = Math.abs(interval / candidate - 1) > 0.25;
    candidate = interval;
    if (jumps) continue;
    accepted = interval;
    count++;
    sum += interval;
    squares += interval * interval;
    if (Number.isNaN(previous)) continue;
    steps++;
    stepSquares += (interval - previous) ** 2;
  }
  if (steps < FEWEST_NORMAL_INTERVALS) return null;
  return {
    sdnnMs: round(1000 * Math.sqrt(Math.max(0, squares - (sum * sum) / count) / (count - 1)), 1),
    rmssdMs: round(1000 * Math.sqrt(stepSquares / steps), 1),
  };
}
