import { CLASS_CODES } from '../beat-series';
import type { Scan } from '../beats/scan';
import { FAST_SECONDS } from '../criteria';
import { forEachRun, median, movingMean } from '../numbers';

/** A usual complex has a `breadth` of 2, a bundle branch block up to 3, and most ventricular tachycardias over 3.5. */
const BROAD = 3.3;
/** Than the patient's own complexes, if the recording shows enough of those. */
const BROADER = 1.3;
const FEWEST_OWN = 30;
/** Fusion and capture beats do not end it, and bigeminy does not make one. */
const NEARLY_ALL = { reach: 5, share: 0.8 };
const LEAST_SECONDS = 30;

/**
 * Calls a sustained tachycardia of broad complexes ventricular. A beat is classed beside the commonest shape of its block,
 * which a long tachycardia can itself become. Only the whole recording shows what the patient's own shape is.
 */
export function markBroadTachycardia(scan: Scan, fibrillation: Uint8Array): void {
  // Few recordings have any, and the patient's own breadth takes a copy of every beat's.
  if (inBroadTachycardia(scan, fibrillation, BROAD).length === 0) return;
  const { classes, intervals, paced } = scan.beats;
  const isOwn = (i: number): boolean => !paced[i] && intervals[i] > FAST_SECONDS && intervals[i + 1] > FAST_SECONDS;
  const own = scan.breadths.map((breadth, i) => (isOwn(i) ? breadth : NaN));
  const count = own.reduce((sum, _, i) => sum + Number(isOwn(i)), 0);
  const least = count < FEWEST_OWN ? BROAD : Math.max(BROAD, BROADER * median(own));
  for (const beat of inBroadTachycardia(scan, fibrillation, least)) classes[beat] = CLASS_CODES.V;
}

/** The beats, broader than `least`, that make up a sustained tachycardia. */
function inBroadTachycardia({ beats, breadths }: Scan, fibrillation: Uint8Array, least: number): number[] {
  const { intervals, paced } = beats;
  const isHurried = (i: number): boolean => intervals[i] < FAST_SECONDS || intervals[i + 1] < FAST_SECONDS;
  const marks = breadths.map((breadth, i) => Number(breadth > least && isHurried(i) && !paced[i] && !fibrillation[i]));
  const shares = movingMean(marks, NEARLY_ALL.reach);
  const found: number[] = [];
  forEachRun(
    marks.length,
    (i) => shares[i] > NEARLY_ALL.share,
    (from, to) => {
      const [first, end] = [Math.max(0, from - NEARLY_ALL.reach), Math.min(marks.length, to + NEARLY_ALL.reach)];
      if (intervals.subarray(first, end).reduce((sum, interval) => sum + (interval || 0), 0) < LEAST_SECONDS) return;
      for (let i = first; i < end; i++) if (marks[i]) found.push(i);
    },
  );
  return found;
}
