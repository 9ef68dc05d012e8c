import { highest, median } from '../numbers';
import { CELL, samples } from './block';
import { HALF_WINDOW, type Complex } from './families';
import type { Lead } from './lead';

/** What a lead shows just ahead of its beats: P waves, the waves of fibrillation, or noise. These go on in a pause. */
export interface AtrialWaves {
  /** In the envelope. */
  height: number;
  /** As `waveSize` measures it. */
  size: number;
}

const AHEAD = samples(0.34);
const LARGEST_SHIFT = 6;

export function atrialWaves({ envelope, shape }: Lead, beats: readonly Complex[]): AtrialWaves {
  return {
    height: median(beats.map(({ at }) => highest(envelope, at - AHEAD, at - samples(0.16)))),
    size: median(beats.map(({ at }) => waveSize(shape, at - AHEAD))),
  };
}

/** The signal's range over the length of a cell, with the baseline's slope taken out. */
export function waveSize(shape: Float32Array, from: number): number {
  const slope = (shape[from + CELL] - shape[from]) / CELL;
  let low = Infinity;
  let high = -Infinity;
  for (let i = 0; i < CELL; i++) {
    const value = shape[from + i] - slope * i;
    low = Math.min(low, value);
    high = Math.max(high, value);
  }
  return high - low;
}

/** The correlation of the slopes around two peaks, where they fit best. It takes no notice of their heights. */
export function likeness({ shape }: Lead, one: number, other: number): number {
  let best = -1;
  for (let at = one - LARGEST_SHIFT; at <= one + LARGEST_SHIFT; at++) {
    let cross = 0;
    let own = 0;
    let others = 0;
    for (let i = -HALF_WINDOW; i <= HALF_WINDOW; i++) {
      const a = shape[at + i + 1] - shape[at + i - 1];
      const b = shape[other + i + 1] - shape[other + i - 1];
      cross += a * b;
      own += a * a;
      others += b * b;
    }
    best = Math.max(best, cross / Math.sqrt(own * others) || 0);
  }
  return best;
}
