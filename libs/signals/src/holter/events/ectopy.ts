import type { HolterEventKind } from '@beatbox/contracts';
import { CLASS_CODES } from '../beat-series';
import type { CountedBeats } from '../counted';
import { CRITERIA, FAST_SECONDS } from '../criteria';
import { meanRate } from '../rates';
import type { RankedEvent, Visit } from './event';

export type Origin = 'ventricular' | 'supraventricular';

type Run = [from: number, to: number];

const LONGEST_IN_A_RUN_SECONDS = 1.5;
/** A tachycardia outlasts this many capture, fusion or misread beats in a row, so long as it doesn't slow for them. */
const MOST_STRAYS = 2;
/** The runs on either side must have this many beats for each, or frequent ectopy in a fast sinus rhythm would pass for one. */
const BEATS_FOR_A_STRAY = 16;
/** It outlasts this much unreadable signal, too. */
const LONGEST_BREAK_SECONDS = 3;
const FEWEST_IN_A_PATTERN = 3;
/** Noise seldom takes the same shape this often. */
const RECURRING = 8;

export function findEctopy(beats: CountedBeats, origin: Origin, sustainedSeconds: number, visit: Visit): void {
  const code = origin === 'ventricular' ? CLASS_CODES.V : CLASS_CODES.S;
  const { classes, intervals } = beats;
  const sizes = new Int32Array(2 ** 16);
  for (let i = 0; i < classes.length; i++) if (classes[i] === code) sizes[beats.templates[i]]++;
  const [single, couplet, run] = [`${origin}-beat`, `${origin}-couplet`, `${origin}-run`] as const;
  const singles: number[] = [];
  const runs: Run[] = [];

  for (let from = 0; from < classes.length; from++) {
    if (classes[from] !== code) continue;
    let to = from + 1;
    while (classes[to] === code && intervals[to] < LONGEST_IN_A_RUN_SECONDS) to++;
    const count = to - from;
    const isRun = count >= CRITERIA.runBeats;
    // Among runs of one length, the best is early in its cycle, of a shape that recurs, and in clean signal.
    const prematurity = Math.min(0.4, 1 - intervals[from] / intervals[from - 1]) || 0;
    const recurrence = Math.min(1, sizes[beats.templates[from]] / RECURRING);
    const clarity = prematurity / 2 + recurrence / 4 - (beats.noise[from] + beats.noise[to - 1]) / 100;
    // Squeezed to under half a beat either way, so that no clear run outranks a longer one.
    const rank = count + Math.atan(clarity) / Math.PI;
    const event = eventOf(beats, isRun ? run : count === 1 ? single : couplet, from, to, rank);
    if (isRun) event.beats = count;
    visit(event);
    if (count === 1) singles.push(from);
    else runs.push([from, to]);
    from = to - 1;
  }
  findSustained(beats, runs, `sustained-${origin}-tachycardia`, sustainedSeconds, visit);
  findPattern(beats, singles, 2, `${origin}-bigeminy`, visit);
  findPattern(beats, singles, 3, `${origin}-trigeminy`, visit);
}

function eventOf(beats: CountedBeats, kind: HolterEventKind, from: number, to: number, rank: number): RankedEvent {
  const seconds = beats.seconds[from];
  const endSeconds = beats.seconds[to - 1];
  const durationSeconds = endSeconds - seconds;
  const focusSeconds = seconds + Math.min(2, durationSeconds / 2);
  const heartRate = meanRate(beats, from + 1, to);
  return { kind, seconds, durationSeconds, heartRate, rank, focusSeconds, endSeconds, members: to - from };
}

function findSustained(
  beats: CountedBeats,
  runs: readonly Run[],
  kind: HolterEventKind,
  leastSeconds: number,
  visit: Visit,
): void {
  const { seconds, intervals } = beats;
  const carriesOn = ([start, end]: Run, [next, last]: Run): boolean =>
    next - end <= Math.min(MOST_STRAYS, (end - start + last - next) / BEATS_FOR_A_STRAY) &&
    seconds[next] - seconds[end - 1] <= LONGEST_BREAK_SECONDS &&
    // By the mean, since the intervals of a tachycardia may alternate about the limit.
    intervals.subarray(end, next + 1).reduce((sum, interval) => sum + (interval - FAST_SECONDS || 0), 0) <= 0;
  for (let i = 0; i < runs.length; i++) {
    const [from] = runs[i];
    while (i + 1 < runs.length && carriesOn(runs[i], runs[i + 1])) i++;
    const [, to] = runs[i];
    if (!isFastFor(seconds, from, to, leastSeconds)) continue;
    visit({ ...eventOf(beats, kind, from, to, seconds[to - 1] - seconds[from]), beats: to - from });
  }
}

/** Any part of it will do, so that a long, slow tail can't hide a tachycardia in the mean. */
function isFastFor(seconds: Float64Array, from: number, to: number, leastSeconds: number): boolean {
  for (let first = from, last = from; last < to; last++) {
    while (seconds[last] - seconds[first + 1] >= leastSeconds) first++;
    const span = seconds[last] - seconds[first];
    if (span >= leastSeconds && span < (last - first) * FAST_SECONDS) return true;
  }
  return false;
}

/** Lone ectopics at every second or third beat, with normal beats between. */
function findPattern(
  beats: CountedBeats,
  singles: readonly number[],
  period: number,
  kind: HolterEventKind,
  visit: Visit,
): void {
  const repeats = (last: number, next: number): boolean => {
    if (next - last !== period) return false;
    for (let i = last + 1; i <= next; i++) {
      if (Number.isNaN(beats.intervals[i]) || (i < next && beats.classes[i] !== CLASS_CODES.N)) return false;
    }
    return true;
  };
  for (let i = 0; i < singles.length; i++) {
    const first = i;
    while (repeats(singles[i], singles[i + 1])) i++;
    const count = i - first + 1;
    if (count >= FEWEST_IN_A_PATTERN) visit(eventOf(beats, kind, singles[first], singles[i] + 1, count));
  }
}
