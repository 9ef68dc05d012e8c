import { highest, median } from '../numbers';
import { samples } from './block';
import type { Complex } from './families';

const SLOW = samples(1.2);
const SMALL = 0.35;
const NEIGHBOURS = 5;

/**
 * Drops the P waves of complete heart block, which beside a broad escape beat are tall enough in the envelope to pass
 * for beats. They are small, and wander through a slow rhythm that takes no notice of them. Small beats would reset
 * that rhythm or keep their place in it.
 */
export function dropBlockedPWaves(complexes: readonly Complex[]): Complex[] {
  const sizes = new Float32Array(complexes.map(({ size }) => size));
  const tallest = highest(sizes, 0, sizes.length);
  if (sizes.every((size) => size > SMALL * tallest)) return [...complexes];
  const large = [...complexes.keys()].filter((i) => sizes[i] > SMALL * highest(sizes, i - 4, i + 5));
  const cycles = large.slice(1).map((end, k) => {
    const start = large[k];
    const small = complexes.slice(start + 1, end);
    return {
      small,
      length: complexes[end].at - complexes[start].at,
      pr: complexes[end].at - (small.at(-1)?.at ?? NaN),
    };
  });

  const pWaves = cycles.flatMap(({ small, length }, k) => {
    if (small.length === 0 || length < SLOW) return [];
    const near = cycles.slice(Math.max(0, k - NEIGHBOURS), k + NEIGHBOURS + 1);
    const steady = near.length > NEIGHBOURS && near.every((other) => Math.abs(other.length / length - 1) < 0.12);
    const shifts = near.slice(1).map((other, i) => Math.abs(other.pr - near[i].pr));
    return steady && median(shifts) > samples(0.08) ? small : [];
  });
  const dropped = new Set(pWaves);
  return complexes.filter((complex) => !dropped.has(complex));
}
