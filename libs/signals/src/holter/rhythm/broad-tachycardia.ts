import { CLASS_CODES } from '../beat-series';
import type { Scan } from '../beats/scan';
import { forEachRun, median, movingMean } from '../numbers';

/** Seconds between beats at 100 a minute. */
const RATE_100 = 0.6;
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
export function markBroadTachycardia({ beats, breadths }: Scan, fibrillation: Uint8Array): void {
  const { classes, intervals, paced } = beats;
  const own = breadths.filter((_, i) => !paced[i] && intervals[i] > RATE_100 && intervals[i + 1] > RATE_100);
  const least = own.length < FEWEST_OWN ? BROAD : Math.max(BROAD, BROADER * median(own));
  const isHurried = (i: number): boolean => intervals[i] < RATE_100 || intervals[i + 1] < RATE_100;
  const marks = breadths.map((breadth, i) => Number(breadth > least && isHurried(i) && !paced[i] && !fibrillation[i]));
  if (!marks.includes(1)) return;
  const shares = movingMean(marks, NEARLY_ALL.reach);
  forEachRun(
    marks.length,
    (i) => shares[i] > NEARLY_ALL.share,
    (from, to) => {
      const [first, end] = [Math.max(0, from - NEARLY_ALL.reach), Math.min(marks.length, to + NEARLY_ALL.reach)];
      if (intervals.subarray(first, end).reduce((sum, interval) => sum + (interval || 0), 0) < LEAST_SECONDS) return;
      for (let i = first; i < end; i++) if (marks[i]) classes[i] = CLASS_CODES.V;
    },
  );
}
