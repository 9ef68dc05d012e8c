/** The centres are found from a sample of this many, so that a fortnight costs little more than one pass. */
const MOST_IN_A_SAMPLE = 3000;
const ROUNDS = 6;
const CANDIDATES = 8;

/** Writes a point's numbers from `at` on. */
type Describe = (index: number, into: Float32Array, at: number) => void;

/** Points of `size` numbers each, end to end. */
interface Points {
  values: Float32Array;
  size: number;
}

/**
 * k-means with no random start, so that the same beats always split the same way: each new centre begins at the point
 * where it would gain most. Gives each point's part.
 */
export function cluster(count: number, size: number, describe: Describe, parts: number): Uint8Array {
  const sampled = Math.min(count, MOST_IN_A_SAMPLE);
  const sample = { values: new Float32Array(sampled * size), size };
  for (let i = 0; i < sampled; i++) describe(Math.floor((i * count) / sampled), sample.values, i * size);
  let centres = settle(sample, sample.values.slice(0, size));
  while (centres.length < parts * size) {
    const start = bestStart(sample, centres);
    if (start < 0) break;
    centres = settle(sample, Float32Array.of(...centres, ...sample.values.subarray(start, start + size)));
  }
  const point = { values: new Float32Array(size), size };
  const labels = new Uint8Array(count);
  for (let i = 0; i < count; i++) {
    describe(i, point.values, 0);
    labels[i] = nearest(point, 0, centres) / size;
  }
  return labels;
}

function distance({ values, size }: Points, at: number, others: Float32Array, otherAt: number): number {
  let sum = 0;
  for (let k = 0; k < size; k++) {
    const apart = values[at + k] - others[otherAt + k];
    sum += apart * apart;
  }
  return sum;
}

/** Where the nearest centre's numbers start. */
function nearest(points: Points, at: number, centres: Float32Array): number {
  let best = 0;
  let least = Infinity;
  for (let centre = 0; centre < centres.length; centre += points.size) {
    const apart = distance(points, at, centres, centre);
    if (apart >= least) continue;
    best = centre;
    least = apart;
  }
  return best;
}

/** The candidates are spread over the points in proportion to how badly each is served. -1 if all are served exactly. */
function bestStart(points: Points, centres: Float32Array): number {
  const { values, size } = points;
  const costs = new Float32Array(values.length / size);
  let total = 0;
  for (let i = 0; i < costs.length; i++) {
    total += costs[i] = distance(points, i * size, centres, nearest(points, i * size, centres));
  }
  const step = total / CANDIDATES;
  let best = -1;
  for (let i = 0, most = 0, passed = step / 2; i < costs.length && step > 1e-6; i++) {
    passed += costs[i];
    if (passed < step) continue;
    passed %= step;
    const gain = gainOf(points, i * size, costs);
    if (gain > most) [best, most] = [i * size, gain];
  }
  return best;
}

function gainOf(points: Points, candidate: number, costs: Float32Array): number {
  let gain = 0;
  for (let i = 0; i < costs.length; i++) {
    gain += Math.max(0, costs[i] - distance(points, i * points.size, points.values, candidate));
  }
  return gain;
}

function settle(points: Points, centres: Float32Array): Float32Array {
  const { values, size } = points;
  for (let round = 0; round < ROUNDS; round++) {
    const sums = new Float64Array(centres.length);
    const counts = new Int32Array(centres.length / size);
    for (let at = 0; at < values.length; at += size) {
      const centre = nearest(points, at, centres);
      counts[centre / size]++;
      for (let k = 0; k < size; k++) sums[centre + k] += values[at + k];
    }
    for (let k = 0; k < centres.length; k++) {
      const count = counts[Math.floor(k / size)];
      if (count > 0) centres[k] = sums[k] / count;
    }
  }
  return centres;
}
