import { forEachRun, meanOf, range } from '../numbers';
import { CELL, cellOf, samples, SHORT_LOOP, type Piece } from './block';

/** A QRS complex that only touches the end of the recorder's range is still a beat. */
const SHORTEST_CLIP = samples(0.25);
/** Calibration signals are of 1 mV, and a wrong gain in a header can shrink them. */
const SMALLEST_EDGE = 0.08;
const FEWEST_EDGES = 4;
const PLATEAU = samples(0.07);
const LONGEST_PERIOD = samples(2.5);

/** Marks with 1 the cells in which the recorder's amplifier rests at the end of its range. */
export function markClipping(signal: Float32Array, spoilt: Uint8Array): void {
  let extent: Extent | undefined;
  for (let at = 0; at + SHORTEST_CLIP < signal.length; at += SHORTEST_CLIP >> 1) {
    if (!isLevel(signal, at, at + 1) || !isLevel(signal, at, at + (SHORTEST_CLIP >> 1))) continue;
    let from = at;
    let to = at;
    while (from > 0 && isLevel(signal, at, from - 1)) from--;
    while (to < signal.length && isLevel(signal, at, to)) to++;
    if (to - from < SHORTEST_CLIP) continue;
    extent ??= extentOf(signal, 1);
    const fromEnd = Math.min(signal[at] - extent.low, extent.high - signal[at]);
    if (fromEnd < 1e-3) spoilt.fill(1, cellOf(from), cellOf(to - 1) + 1);
    at = to;
  }
}

const isLevel = (signal: Float32Array, at: number, other: number): boolean =>
  Math.abs(signal[other] - signal[at]) < 1e-4;

interface Extent {
  low: number;
  high: number;
  /** The largest move from one value to the next. */
  furthest: number;
}

/** Of every `stride`th value. */
function extentOf(values: Float32Array, stride: number): Extent {
  const extent = { low: Infinity, high: -Infinity, furthest: -Infinity };
  for (let from = 0; from < values.length; from += SHORT_LOOP * stride) widen(extent, values, from, stride);
  return extent;
}

function widen(extent: Extent, values: Float32Array, from: number, stride: number): void {
  let { low, high, furthest } = extent;
  let last = values[Math.max(0, from - stride)];
  for (let i = from, to = Math.min(values.length, from + SHORT_LOOP * stride); i < to; i += stride) {
    const value = values[i];
    const move = Math.abs(value - last);
    if (value < low) low = value;
    if (value > high) high = value;
    if (move > furthest) furthest = move;
    last = value;
  }
  extent.low = low;
  extent.high = high;
  extent.furthest = furthest;
}

/**
 * Marks the cells in which samples wrap round the recorder's range. A lead does so if it ever leaps from one end of its
 * range to the other and stays there, as no pacing spike does. Then any leap over half of the range is a wrap.
 */
export function markWrapping({ values, start, step, from }: Piece, spoilt: Uint8Array): void {
  if (!mayWrap(values)) return;
  const { low, high } = extentOf(values, 1);
  const leap = (i: number, reach: number): number => (values[i + reach] - values[i - 1 - reach]) / (high - low);
  const leaps = leapsOver(values, (high - low) / 2);
  const wraps = leaps.some(
    (i) => Math.abs(leap(i, 0)) > 0.9 && leap(i, 1) / leap(i, 0) > 0.7 && leap(i, 1) / leap(i, 0) < 1,
  );
  if (wraps) for (const i of leaps) spoilt[cellOf(from + Math.max(0, i - start) / step)] = 1;
}

function leapsOver(values: Float32Array, least: number): number[] {
  const leaps: number[] = [];
  for (let i = 1; i < values.length; i++) if (Math.abs(values[i] - values[i - 1]) > least) leaps.push(i);
  return leaps;
}

/** From every fourth sample, which is enough to rule out most recordings. */
function mayWrap(values: Float32Array): boolean {
  const { low, high, furthest } = extentOf(values, 4);
  return furthest > 0.85 * (high - low);
}

/** Marks a square wave or a train of square pulses: sheer edges of one size, up and down in turn, at a steady period. */
export function markCalibration(signal: Float32Array, spoilt: Uint8Array): void {
  const edges = findEdges(signal);
  const repeats = (i: number): boolean => {
    if (i + FEWEST_EDGES > edges.length) return false;
    const [a, b, c, d] = edges.slice(i, i + FEWEST_EDGES);
    const period = c.at - a.at;
    const alike = [-b.size, c.size, -d.size].every((size) => Math.abs(size / a.size - 1) < 0.35);
    return alike && period < LONGEST_PERIOD && Math.abs(d.at - b.at - period) < 0.1 * period + 2;
  };
  forEachRun(edges.length, repeats, (from, to) => {
    // The recorder's switch to and from the patient spoils the cycle at either end.
    const period = edges[from + 2].at - edges[from].at;
    spoilt.fill(1, Math.max(0, cellOf(edges[from].at - period)), Math.ceil((edges[to + 2].at + period) / CELL));
  });
}

/** Strokes of some 30 ms between two plateaus. */
function findEdges(signal: Float32Array): { at: number; size: number }[] {
  const edges = [];
  for (let at = PLATEAU + 3; at < signal.length - PLATEAU - 3; at += 2) {
    const stroke = signal[at + 2] - signal[at - 2];
    if (!(Math.abs(stroke) > SMALLEST_EDGE)) continue;
    const limit = 0.3 * Math.abs(stroke);
    if (
      Math.abs(signal[at + PLATEAU] - signal[at + 2]) > limit ||
      Math.abs(signal[at - PLATEAU] - signal[at - 2]) > limit
    )
      continue;
    if (range(signal, at + 2, at + 2 + PLATEAU) > limit || range(signal, at - 1 - PLATEAU, at - 1) > limit) continue;
    edges.push({ at, size: meanOf(signal, at + 2, at + 5) - meanOf(signal, at - 4, at - 1) });
    at += PLATEAU - 1;
  }
  return edges;
}
