import { median, quantile } from '../holter/numbers';
import type { PreparedLead } from './prepare';
import { best, samples } from './signal';

/** Where a stimulus lies, in samples from the start of the QRS. A ventricular one is itself taken for that start. */
const WINDOWS = { ventricle: [-samples(50), samples(16)], atrium: [-samples(380), -samples(80)] };
/** In millivolts: keeps a rounding step on a very clean trace from standing out. */
const QUIET = 0.005;

/** How many times sharper than its surroundings the sharpest moment before a beat is, in a third of the beats or more. */
export type Spikes = Record<keyof typeof WINDOWS, number>;

export function spikesOf(leads: readonly PreparedLead[], qrsOnsets: readonly number[]): Spikes {
  const sharpness = sharpnessOf(leads);
  const standingOut = ([from, to]: number[]): number => {
    const ratios = qrsOnsets.map((onset) => {
      if (onset + from < samples(50) || onset + to + samples(54) > sharpness.length) return NaN;
      const at = best(onset + from, onset + to, (index) => sharpness[index]);
      const around = [
        ...sharpness.subarray(at - samples(50), at - samples(10)),
        ...sharpness.subarray(at + samples(14), at + samples(54)),
      ];
      return sharpness[at] / (quantile(around, 0.9) + QUIET);
    });
    // One spike alone may be a click from an electrode.
    return Math.min(quantile(ratios, 0.66), ratios.filter(Number.isFinite).sort((a, b) => b - a)[1] ?? 0) || 0;
  };
  return { ventricle: standingOut(WINDOWS.ventricle), atrium: standingOut(WINDOWS.atrium) };
}

/** The bend at each sample, in the middle one of the leads: a stimulus shows in most of them at once. */
function sharpnessOf(leads: readonly PreparedLead[]): Float64Array {
  const sharpness = new Float64Array(leads[0].millivolts.length);
  const bends = new Float64Array(leads.length);
  for (let at = 1; at + 1 < sharpness.length; at++) {
    for (let lead = 0; lead < leads.length; lead++) {
      const { millivolts } = leads[lead];
      bends[lead] = Math.abs(millivolts[at - 1] - 2 * millivolts[at] + millivolts[at + 1]);
    }
    sharpness[at] = median(bends);
  }
  return sharpness;
}
