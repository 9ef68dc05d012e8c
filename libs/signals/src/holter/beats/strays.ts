import { highest } from '../numbers';
import { CELL, cellOf, samples } from './block';
import type { Complex } from './families';
import { leadWeight, peakAt, type Lead } from './lead';
import { betweenWaves, isBrief, isWithin, outside, silencesBetween, type Silence } from './silence';
import { atrialWaves, likeness, waveSize, type AtrialWaves } from './waves';

const FAINT = 0.3;
const LARGEST_P_WAVE_MILLIVOLTS = 0.3;
const SAME_SHAPE = 0.9;

/**
 * Leaves out what the detector makes of a heart that has stopped: with no beat to find, it takes P waves and noise.
 * They are faint beside the beats at either end and, unlike small or faded beats, neither large nor shaped as a QRS.
 */
export function withoutStrays(leads: readonly Lead[], complexes: readonly Complex[]): Complex[] {
  const gaps = silencesBetween(
    complexes.filter((complex) => isPlain(leads, complex) || heldHeight(leads, complex.at) > FAINT),
  ).filter((gap) => {
    const faint = complexes.filter((complex) => isWithin(complex, gap));
    if (faint.length === 0) return false;
    const usual = leads.map((lead) => atrialWaves(lead, gap.around));
    const beats = faint.filter(({ at }) => leads.some((lead, i) => showsBeat(lead, at, gap, usual[i])));
    return 2 * beats.length < faint.length;
  });
  return outside(gaps, complexes);
}

/** Tall in every lead, by levels that have not sunk. This spares most beats the measuring. */
function isPlain(leads: readonly Lead[], { at, least }: Complex): boolean {
  const cell = cellOf(at);
  return leads.every(
    ({ noise, level, heldLevel }) => noise[cell] < Infinity && least * level[cell] > FAINT * heldLevel[cell],
  );
}

function heldHeight(leads: readonly Lead[], at: number): number {
  const cell = cellOf(at);
  let sum = 0;
  let total = 0;
  for (const lead of leads) {
    const weight = leadWeight(lead.heldNoise[cell]);
    if (weight > 0) sum += (weight * peakAt(lead, at)) / lead.heldLevel[cell];
    total += weight;
  }
  return sum / total;
}

/** A narrow beat stands out in the envelope and has the shape of the others. A broad one is known by its size. */
function showsBeat(lead: Lead, at: number, gap: Silence, usual: AtrialWaves): boolean {
  const [height, cell] = [peakAt(lead, at), cellOf(at)];
  if (!(height > 4 * lead.heldNoise[cell] * lead.heldLevel[cell])) return false;
  if (waveSize(lead.shape, at - CELL / 2) > Math.max(LARGEST_P_WAVE_MILLIVOLTS, 2 * usual.size)) return true;
  return (
    height > 1.5 * usual.height && (isBrief(gap) || gap.around.some((beat) => likeness(lead, at, beat.at) > SAME_SHAPE))
  );
}

/** A failing electrode can shrink the beats until the detector passes over them. They keep their shape. */
export function holdsFadedBeats(lead: Lead, silence: Silence): boolean {
  const { before, after, around } = silence;
  const { envelope } = lead;
  const [start, end] = betweenWaves(silence);
  const step = Math.ceil((end - start) / Math.ceil((end - start) / samples(1.2)));
  const peaks: number[] = [];
  for (let from = start; from < end; from += step) {
    peaks.push(envelope.indexOf(highest(envelope, from, Math.min(end, from + step)), from));
  }
  const alike = peaks.filter((at) => [before, after].some((beat) => likeness(lead, at, beat.at) > SAME_SHAPE));
  if (2 * alike.length <= peaks.length) return false;
  // A P wave can have the shape of a broad QRS.
  const pWave = atrialWaves(lead, around).height;
  return 2 * alike.filter((at) => envelope[at] < pWave / 1.5 || envelope[at] > pWave * 1.5).length > peaks.length;
}
