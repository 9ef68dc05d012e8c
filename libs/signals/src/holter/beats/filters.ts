import { meanOf } from '../numbers';
import { CELL } from './block';
import type { Scratch } from './scratch';

/** One lead of a block, filtered. Every sample of a recording passes through here, so the loops are kept plain. */
export interface Filtered {
  /** The signal below about 30 Hz, for comparing the shapes of beats. */
  shape: Float32Array;
  /** The strength of the signal at 6 to 17 Hz, where a QRS complex stands out. */
  envelope: Float32Array;
  /** For each cell, the mean absolute second difference. A lead on the skin always has some. */
  roughness: Float32Array;
}

const LARGEST_MILLIVOLTS = 1e6;
/** The band is the mean of 3 samples less the mean of 13, and the envelope is the mean of 11 of its sizes. */
const [WIDE, SMOOTHING] = [6, 5];

/** Also counts the invalid samples in each cell. */
export function filter(signal: Float32Array, scratch: Scratch): Filtered & { missing: Uint8Array } {
  const missing = new Uint8Array(Math.ceil(signal.length / CELL));
  const shape = scratch.takeUsed(signal.length);
  let roughness = smooth(signal, shape);
  if (!(meanOf(roughness, 0, roughness.length) < 1)) roughness = smooth(bridgeGaps(signal, missing), shape);
  return { shape, roughness, envelope: qrsEnvelope(shape, scratch.take(signal.length)), missing };
}

/** Draws straight lines across invalid samples, which would poison the filters. */
function bridgeGaps(given: Float32Array, missing: Uint8Array): Float32Array {
  const signal = given.slice();
  for (let i = 0; i < signal.length; i++) {
    if (Math.abs(signal[i]) < LARGEST_MILLIVOLTS) continue;
    let end = i;
    while (end < signal.length && !(Math.abs(signal[end]) < LARGEST_MILLIVOLTS)) end++;
    const after = end < signal.length ? signal[end] : i > 0 ? signal[i - 1] : 0;
    const before = i > 0 ? signal[i - 1] : after;
    for (const from = i - 1; i < end; i++) {
      signal[i] = before + ((after - before) * (i - from)) / (end - from);
      missing[Math.floor(i / CELL)]++;
    }
  }
  return signal;
}

/** Fills `shape`, and returns the roughness. */
function smooth(signal: Float32Array, shape: Float32Array): Float32Array {
  for (const end of [0, signal.length - 1]) shape[end] = signal[end];
  const roughness = new Float32Array(Math.ceil(signal.length / CELL));
  for (let cell = 0; cell < roughness.length; cell++) {
    const from = Math.max(1, cell * CELL);
    const to = Math.min(signal.length - 1, (cell + 1) * CELL);
    roughness[cell] = from < to ? smoothCell(signal, shape, from, to) / (to - from) : 0;
  }
  return roughness;
}

function smoothCell(signal: Float32Array, shape: Float32Array, from: number, to: number): number {
  let sum = 0;
  let value = signal[from];
  let slope = value - signal[from - 1];
  for (let i = from; i < to; i++) {
    const next = signal[i + 1];
    const bend = next - value - slope;
    shape[i] = value + 0.25 * bend;
    sum += Math.abs(bend);
    slope = next - value;
    value = next;
  }
  return sum;
}

/** The last sizes of the band, in a ring. */
const sizes = new Float64Array(16);

function qrsEnvelope(shape: Float32Array, envelope: Float32Array): Float32Array {
  const end = shape.length - WIDE - 1;
  let wide = 0;
  let sum = 0;
  sizes.fill(0);
  for (let i = 0; i <= 2 * WIDE; i++) wide += shape[i];
  for (let i = WIDE; i < end; i++) {
    const size = Math.abs((shape[i - 1] + shape[i] + shape[i + 1]) * (1 / 3) - wide * (1 / (2 * WIDE + 1)));
    wide += shape[i + WIDE + 1] - shape[i - WIDE];
    sum += size - sizes[(i - 2 * SMOOTHING - 1) & 15];
    sizes[i & 15] = size;
    envelope[i - SMOOTHING] = sum * (1 / (2 * SMOOTHING + 1));
  }
  return envelope;
}
