import { highest, median, quantile } from '../numbers';
import { CELL, cellOf, LONGEST_PAUSE_SECONDS, samples } from './block';
import type { Complex } from './families';
import { peakAt, type Lead } from './lead';
import { betweenWaves, isBrief, silencesBetween, type Silence } from './silence';
import { staysOnSkin } from './skin';
import { holdsFadedBeats, withoutStrays } from './strays';
import { atrialWaves, waveSize } from './waves';

const SLIGHT_MILLIVOLTS = 0.15;

/** The silences that show a heart that has stopped, and not a lead that is off. A peak within one is no beat. */
export function findPauses(leads: readonly Lead[], complexes: readonly Complex[]): Silence[] {
  const beats = withoutStrays(leads, complexes);
  const silences = silencesBetween(beats);
  if (silences.length === 0) return [];
  const smallBeats = new Map<Lead, number>();

  return silences.filter((silence) => {
    const { before, after, from, to } = silence;
    if (after.at - before.at > samples(LONGEST_PAUSE_SECONDS)) return false;
    const connected = leads.filter(({ heldNoise }) => !heldNoise.subarray(from, to).includes(Infinity));
    const still = connected.filter((lead) => isStill(lead, silence));
    // A lead that holds only noise has no say.
    const moving = connected.filter((lead) => !still.includes(lead) && hasClearBeats(lead, silence));
    if (moving.length > still.length || connected.some((lead) => holdsFadedBeats(lead, silence))) return false;

    // One lead must vouch for it: on the skin, with its beats well above all that lies between. It takes a wider
    // margin where a beat could hide: in a lead that has failed, or as a small ectopic in a brief silence.
    const isOnSkin = (lead: Lead): boolean => connected.includes(lead) && staysOnSkin(lead, silence);
    return still.some((lead) => {
      if (!smallBeats.has(lead)) smallBeats.set(lead, smallBeatHeight(lead, beats));
      const small = (smallBeats.get(lead) ?? 0) * lead.heldLevel[from];
      const tallest = highest(lead.envelope, ...betweenWaves(silence));
      const share = tallest / Math.min(small, peakAt(lead, before.at), peakAt(lead, after.at));
      return share < 0.4 ? isOnSkin(lead) : share < 0.6 && !isBrief(silence) && leads.every(isOnSkin);
    });
  });
}

/** Free of noise and of waves that were not there before, as in ventricular flutter or fibrillation. */
function isStill(lead: Lead, { before, after, from, to, around }: Silence): boolean {
  const { shape, heldLevel, heldNoise } = lead;
  const usualNoise = median(around.map(({ at }) => heldNoise[cellOf(at)]));
  if (quantile(heldNoise.subarray(from, to), 0.9) > Math.max(0.15, 1.5 * usualNoise)) return false;

  const sizes: number[] = [];
  for (let at = before.at + samples(0.5); at + CELL < after.at - samples(0.1); at += CELL / 2) {
    sizes.push(waveSize(shape, at));
  }
  const size = quantile(sizes, 0.6);
  return size < Math.min(SLIGHT_MILLIVOLTS, heldLevel[from] / 2) || size < 1.6 * atrialWaves(lead, around).size;
}

/** Over the whole block, since the beats that only another lead shows well go missing while that lead is off. */
function smallBeatHeight(lead: Lead, beats: readonly Complex[]): number {
  const heights = beats.map(({ at }) =>
    lead.noise[cellOf(at)] < Infinity ? peakAt(lead, at) / lead.heldLevel[cellOf(at)] : NaN,
  );
  return quantile(heights, 0.15);
}

function hasClearBeats(lead: Lead, { around }: Silence): boolean {
  return median(around.map(({ at }) => peakAt(lead, at))) > 2 * atrialWaves(lead, around).height;
}
