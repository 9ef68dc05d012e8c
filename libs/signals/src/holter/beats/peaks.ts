import { median, movingMean } from '../numbers';
import { CELL, cellOf, samples } from './block';
import { leadWeight, type Lead } from './lead';
import type { Scratch } from './scratch';

/** A peak of the leads' joint envelope. */
export interface Peak {
  at: number;
  /** 1 is the height of the beats nearby. */
  height: number;
  /** The joint envelope between beats, on the same scale. */
  noise: number;
  /** The sharpest bend near the peak. P and T waves are round, however tall. */
  sharpness: number;
  /** The signal's range around the peak; 1 is usual for a beat. A broad complex has more size than height. */
  size: number;
  /** The joint envelope a tenth of a second to either side, whichever is higher, as a share of `height`. */
  shoulder: number;
  /** The height in the lead that shows it least, in the one that shows it most, and in the cleanest. */
  least: number;
  most: number;
  cleanest: number;
  /** The noise of the cleanest lead. */
  leastNoise: number;
  /** How likely it is to be a beat, as far as is known yet. */
  belief: number;
}

export const REFRACTORY = samples(0.2);
const FAINT = 0.1;
/** One lead's spike must not outvote the rest. */
const TALLEST = 2;
const REACH = samples(0.07);
const SHOULDER = samples(0.1);

export function findPeaks(leads: readonly Lead[], scratch: Scratch): Peak[] {
  const { envelope, noise } = jointEnvelope(leads, scratch);
  const peaks = Array.from(findTops(envelope), (at) => peakOf(leads, envelope, noise, at));
  const usualSize = median(peaks.map(({ size, height }) => (height > 0.7 ? size / height : NaN))) || 1;
  peaks.forEach((peak) => (peak.size /= usualSize));
  return peaks;
}

/** Of two tops within the refractory period, the higher is kept. */
function findTops(envelope: Float32Array): number[] {
  const tops: number[] = [];
  let previous = -REFRACTORY;
  for (let at = 1; at < envelope.length - 1; at++) {
    const height = envelope[at];
    if (height < FAINT || height <= envelope[at - 1] || height < envelope[at + 1]) continue;
    if (at - previous < REFRACTORY) {
      if (envelope[previous] >= height) continue;
      tops.pop();
    }
    tops.push((previous = at));
  }
  return tops;
}

function peakOf(leads: readonly Lead[], envelope: Float32Array, noise: Float32Array, at: number): Peak {
  const height = envelope[at];
  const beside = Math.max(envelope[Math.max(0, at - SHOULDER)], envelope[Math.min(envelope.length - 1, at + SHOULDER)]);
  const peak = {
    at,
    height,
    noise: noise[cellOf(at)],
    shoulder: beside / height,
    sharpness: 0,
    size: 0,
    least: Infinity,
    most: 0,
    cleanest: 0,
    leastNoise: Infinity,
    belief: 0,
  };
  measure(leads, peak);
  return peak;
}

function jointEnvelope(leads: readonly Lead[], scratch: Scratch): { envelope: Float32Array; noise: Float32Array } {
  const envelope = scratch.take(leads[0].envelope.length);
  const noise = leads[0].noise.map((_, cell) => joinCell(leads, cell, envelope));
  return { envelope: movingMean(envelope, 2, scratch.takeUsed(envelope.length)), noise };
}

/** Adds up the leads' envelopes in one cell, and returns their joint noise. */
function joinCell(leads: readonly Lead[], cell: number, envelope: Float32Array): number {
  let total = 0;
  let noise = 0;
  for (const lead of leads) total += leadWeight(lead.noise[cell]);
  for (const lead of leads) {
    const weight = leadWeight(lead.noise[cell]) / total;
    if (!(weight > 0)) continue;
    noise += weight * lead.noise[cell];
    const scale = weight / lead.level[cell];
    const limit = weight * TALLEST;
    const own = lead.envelope;
    for (let i = cell * CELL, to = Math.min(own.length, i + CELL); i < to; i++) {
      const value = own[i] * scale;
      envelope[i] += value < limit ? value : limit + 0.05 * (value - limit);
    }
  }
  return noise;
}

function measure(leads: readonly Lead[], peak: Peak): void {
  const cell = cellOf(peak.at);
  let total = 1e-12;
  for (const { shape, envelope, noise, level } of leads) {
    const weight = leadWeight(noise[cell]);
    if (weight === 0) continue;
    let bend = 0;
    let low = shape[peak.at];
    let high = low;
    for (let i = Math.max(2, peak.at - REACH), to = Math.min(shape.length - 3, peak.at + REACH); i <= to; i++) {
      const value = shape[i];
      const own = Math.abs(shape[i - 2] - 2 * value + shape[i + 2]);
      if (own > bend) bend = own;
      if (value < low) low = value;
      if (value > high) high = value;
    }
    peak.sharpness += (weight * bend) / level[cell];
    peak.size += (weight * (high - low)) / level[cell];
    total += weight;
    const height = envelope[peak.at] / level[cell];
    peak.least = Math.min(peak.least, height);
    peak.most = Math.max(peak.most, height);
    if (noise[cell] < peak.leastNoise) {
      peak.leastNoise = noise[cell];
      peak.cleanest = height;
    }
  }
  peak.sharpness /= total;
  peak.size /= total;
}
