import { movingQuantile } from '../numbers';
import type { Cuts } from './cuts';
import type { Shapes } from './shapes';

/** The mean parts of one of the patient's normal shapes. */
export type Standard = Record<'qrs' | 'slopes' | 'tWaves' | 'pWaves', Float32Array>;

/** How each beat lies beside the normal shape that is nearest to it. */
export interface Likeness {
  standardOf: Standard[];
  /** The distance of its QRS, and that which is usual for the normal beats nearby. */
  distances: Float32Array;
  usualDistances: Float32Array;
  /** The logarithm of the ratio of their energies, less that which is usual nearby. */
  growth: Float32Array;
}

export function compareWithNormal(shapes: Shapes, isNormal: Float32Array, earlier?: Standard): Likeness {
  const { kindOf, normals, qrs } = shapes;
  const standards = Array.from(normals, (_, place): Standard => {
    const shares = isNormal.map((share, i) => (kindOf[i].nearest === place ? share : 0));
    if (earlier && !shares.some((share) => share > 0)) return earlier;
    const mean = (cuts: Cuts): Float32Array => cuts.mean(shares);
    return { qrs: mean(qrs), slopes: mean(shapes.slopes), tWaves: mean(shapes.tWaves), pWaves: mean(shapes.pWaves) };
  });
  const standardOf = Array.from(kindOf, ({ nearest }) => standards[nearest]);
  const [distances, energies] = [new Float32Array(qrs.count), new Float32Array(qrs.count)];
  for (let i = 0; i < qrs.count; i++) {
    const match = qrs.against(i, standardOf[i].qrs);
    distances[i] = match.distance;
    energies[i] = Math.log(match.own / match.other);
  }
  const usualEnergies = usualAmong(energies, isNormal, 6);
  return {
    standardOf,
    distances,
    usualDistances: usualAmong(distances, isNormal, 6),
    growth: energies.map((energy, i) => energy - usualEnergies[i]),
  };
}

/** At each place, a quantile of the nearest values that have a share of over a half, however far off they are. */
export function usualAmong(values: Float32Array, shares: Float32Array, reach: number, share = 0.5): Float32Array {
  const chosen: number[] = [];
  const places = new Uint32Array(values.length);
  for (let i = 0; i < values.length; i++) {
    places[i] = chosen.length;
    if (shares[i] > 0.5 && !Number.isNaN(values[i])) chosen.push(values[i]);
  }
  const usual = movingQuantile(chosen, reach, share);
  const result = new Float32Array(values.length).fill(NaN);
  if (chosen.length > 0)
    for (let i = 0; i < values.length; i++) result[i] = usual[Math.min(chosen.length - 1, places[i])];
  return result;
}
