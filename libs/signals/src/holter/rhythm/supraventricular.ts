import { CLASS_CODES, type BeatSeries } from '../beat-series';
import { findSpells, type Spell } from '../beats/timing';
import { FAST_SECONDS } from '../criteria';
import { median, quantile } from '../numbers';

const { N, S, V } = CLASS_CODES;
const FEWEST_BEATS = 6;
/** A tachycardia is judged by this many beats at its start, where the change from sinus rhythm shows. */
const ONSET_BEATS = 20;
/** No sinus node changes its pace by this factor within a beat, and stays there. */
const LEAP = 1.4;
/** An atrial focus may warm up over a few beats. A sinus node takes longer to speed up by this factor. */
const WARM_UP = { beats: 4, factor: 1.6 };
/** Two paces within this share are those of one rhythm. */
const SAME_PACE = 0.05;

/** Settles the supraventricular beats by what only the whole recording shows. */
export function markSupraventricular({ classes, intervals }: BeatSeries, fibrillation: Uint8Array): void {
  const conducted = intervals.map((interval, i) => (classes[i] === V || classes[i - 1] === V ? NaN : interval));
  for (const spell of findSpells(conducted, intervals)) {
    // A tachycardia can outlast the block in which it began, and then looks like the patient's own rhythm.
    if (!isEctopicTachycardia(spell, classes, intervals)) continue;
    for (let i = spell.from; i < spell.to; i++) if (classes[i] === N && conducted[i] < FAST_SECONDS) classes[i] = S;
    // The early beat that sets it off may not have its pace yet.
    const first = spell.from - 1;
    if (classes[first] === N && LEAP * conducted[first] < conducted[first - 1]) classes[first] = S;
  }
  // In atrial fibrillation any beat may come early.
  for (let i = 0; i < classes.length; i++) if (fibrillation[i] && classes[i] === S) classes[i] = N;
}

/** It starts or stops as an ectopic rhythm does, and is still going at the same pace when it ends. A sinus rhythm would slow first. */
function isEctopicTachycardia({ from, to, pace }: Spell, classes: Uint8Array, intervals: Float32Array): boolean {
  if (to - from < FEWEST_BEATS || !(pace < FAST_SECONDS)) return false;
  const onset = classes.subarray(from, Math.min(to, from + ONSET_BEATS));
  const closing = median(intervals.subarray(to - FEWEST_BEATS, to));
  const isEctopic =
    2 * onset.filter((code) => code === S).length > onset.length ||
    (onset.length === ONSET_BEATS &&
      (leaps(from, intervals) || carriesOnFromRun(from, classes, intervals) || stopsDead(to, closing, intervals)));
  return isEctopic && closing < Math.min(FAST_SECONDS, 1.2 * pace);
}

const paceFrom = (beat: number, intervals: Float32Array): number =>
  median(intervals.subarray(beat, beat + FEWEST_BEATS));

/** A sinus node may have sped up unseen, while the signal was unreadable. */
function leaps(from: number, intervals: Float32Array): boolean {
  if (intervals.subarray(Math.max(0, from - WARM_UP.beats), from + 1).some(Number.isNaN)) return false;
  const paceBefore = (beat: number): number =>
    quantile(intervals.subarray(Math.max(0, beat - FEWEST_BEATS), Math.max(0, beat)), 0.2);
  const pace = paceFrom(from, intervals);
  return paceBefore(from) > LEAP * pace || paceBefore(from - WARM_UP.beats) > WARM_UP.factor * pace;
}

function stopsDead(to: number, closing: number, intervals: Float32Array): boolean {
  const after = intervals.subarray(to, to + FEWEST_BEATS);
  return after.length === FEWEST_BEATS && !after.some(Number.isNaN) && quantile(after, 0.2) > LEAP * closing;
}

/** A long ventricular run that takes on a normal shape and keeps its pace has not turned into sinus rhythm. */
function carriesOnFromRun(from: number, classes: Uint8Array, intervals: Float32Array): boolean {
  const start = from - 1 - ONSET_BEATS;
  if (start < 0 || !classes.subarray(start, from - 1).every((code) => code === V)) return false;
  return Math.abs(median(intervals.subarray(start, from)) / paceFrom(from, intervals) - 1) < SAME_PACE;
}
