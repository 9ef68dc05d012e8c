import { CLASS_CODES, type BeatSeries } from '../beat-series';
import { findSpells, type Spell } from '../beats/timing';
import { median, quantile } from '../numbers';

const { N, S, V } = CLASS_CODES;
/** Seconds between beats at 100 a minute. */
const RATE_100 = 0.6;
const FEWEST_BEATS = 6;
/** A tachycardia is judged by this many beats at its start, where the change from sinus rhythm shows. */
const ONSET_BEATS = 20;
/** No sinus node speeds up by this factor within a beat, and stays there. */
const LEAP = 1.4;

/** Settles the supraventricular beats by what only the whole recording shows. */
export function markSupraventricular({ classes, intervals }: BeatSeries, fibrillation: Uint8Array): void {
  const conducted = intervals.map((interval, i) => (classes[i] === V || classes[i - 1] === V ? NaN : interval));
  for (const spell of findSpells(conducted, intervals)) {
    // A tachycardia can outlast the block in which it began, and then looks like the patient's own rhythm.
    if (!isEctopicTachycardia(spell, classes, intervals)) continue;
    for (let i = spell.from; i < spell.to; i++) if (classes[i] === N && conducted[i] < RATE_100) classes[i] = S;
  }
  // In atrial fibrillation any beat may come early.
  for (let i = 0; i < classes.length; i++) if (fibrillation[i] && classes[i] === S) classes[i] = N;
}

/** It starts as an ectopic rhythm, and is still going at the same pace when it ends. A sinus rhythm would slow first. */
function isEctopicTachycardia({ from, to, pace }: Spell, classes: Uint8Array, intervals: Float32Array): boolean {
  if (to - from < FEWEST_BEATS || !(pace < RATE_100)) return false;
  const onset = classes.subarray(from, Math.min(to, from + ONSET_BEATS));
  const closing = median(intervals.subarray(to - FEWEST_BEATS, to));
  const slowBefore = quantile(intervals.subarray(Math.max(0, from - FEWEST_BEATS), from), 0.2);
  const leaps =
    onset.length === ONSET_BEATS && slowBefore > LEAP * median(intervals.subarray(from, from + FEWEST_BEATS));
  const startsEctopic = leaps || 2 * onset.filter((code) => code === S).length > onset.length;
  return startsEctopic && closing < Math.min(RATE_100, 1.2 * pace);
}
