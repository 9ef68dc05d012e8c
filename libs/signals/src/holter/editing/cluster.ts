/** The centres are found from a sample of this many, so that a fortnight costs little more than one pass. */
const MOST_IN_A_SAMPLE = 8000;
const ROUNDS = 12;

type Describe = (index: number, into: Float32Array) => void;

/**
 * k-means, with no random start, so that the same beats always split the same way: each new centre begins at the
 * point that would gain most by it.
 */
export function cluster(count: number, size: number, describe: Describe, parts: number): Uint8Array {
  const sampled = Math.min(count, MOST_IN_A_SAMPLE);
  const points = Array.from({ length: sampled }, (_, i) => {
    const point = new Float32Array(size);
    describe(Math.floor((i * count) / sampled), point);
    return point;
  });
  let centres = settle(points, [points[0]]);
  while (centres.length < parts) {
    const next = bestStart(points, centres);
    if (!next) break;
    centres = settle(points, [...centres, next]);
  }
  const point = new Float32Array(size);
  return new Uint8Array(count).map((_, i) => {
    describe(i, point);
    return nearest(point, centres);
  });
}

function distance(a: Float32Array, b: Float32Array): number {
  let sum = 0;
  for (let k = 0; k < a.length; k++) sum += (a[k] - b[k]) * (a[k] - b[k]);
  return sum;
}

function nearest(point: Float32Array, centres: readonly Float32Array[]): number {
  let [best, least] = [0, Infinity];
  for (let c = 0; c < centres.length; c++) {
    const apart = distance(point, centres[c]);
    if (apart >= least) continue;
    best = c;
    least = apart;
  }
  return best;
}

const CANDIDATES = 16;

/** The candidates are spread over the points in proportion to how badly each is served. */
function bestStart(points: readonly Float32Array[], centres: readonly Float32Array[]): Float32Array | undefined {
  const costs = points.map((point) => distance(point, centres[nearest(point, centres)]));
  const step = costs.reduce((sum, cost) => sum + cost, 0) / CANDIDATES;
  if (step < 1e-6) return undefined;
  let best: Float32Array | undefined;
  let [most, passed] = [0, step / 2];
  points.forEach((candidate, index) => {
    passed += costs[index];
    if (passed < step) return;
    passed %= step;
    const gain = points.reduce((sum, point, i) => sum + Math.max(0, costs[i] - distance(point, candidate)), 0);
    if (gain > most) [best, most] = [candidate, gain];
  });
  return best;
}

function settle(points: readonly Float32Array[], start: Float32Array[]): Float32Array[] {
  let centres = start;
  for (let round = 0; round < ROUNDS; round++) {
    const sums = centres.map((centre) => new Float64Array(centre.length));
    const counts = centres.map(() => 0);
    for (const point of points) {
      const c = nearest(point, centres);
      counts[c]++;
      for (let k = 0; k < point.length; k++) sums[c][k] += point[k];
    }
    const moved = centres.map((centre, c) =>
      counts[c] ? Float32Array.from(sums[c], (sum) => sum / counts[c]) : centre,
    );
    if (moved.every((centre, c) => distance(centre, centres[c]) < 1e-4)) return moved;
    centres = moved;
  }
  return centres;
}
