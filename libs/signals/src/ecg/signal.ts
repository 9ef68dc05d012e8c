// Bound once: these run for every sample, and a global is slow to look up inside a sandbox such as Jest's.
const { abs, max, min, round, sqrt } = Math;

/** Every recording is measured at this rate. */
export const RATE = 500;

/** One array of millivolts for each lead, all of one length. */
export type Leads = readonly Float64Array[];

export function samples(milliseconds: number): number {
  return round((milliseconds * RATE) / 1000);
}

export function milliseconds(count: number): number {
  return round((count * 1000) / RATE);
}

/** The index from `from` to `to`, both included, with the highest score. */
export function best(from: number, to: number, score: (index: number) => number): number {
  let [found, highest] = [from, -Infinity];
  for (let index = from; index <= to; index++) {
    const value = score(index);
    if (value > highest) [found, highest] = [index, value];
  }
  return found;
}

/** A centred moving average over about `width` milliseconds. */
export function average(signal: Float64Array, width: number): Float64Array {
  const half = samples(width / 2);
  const sums = new Float64Array(signal.length + 1);
  for (let at = 0; at < signal.length; at++) sums[at + 1] = sums[at] + signal[at];
  const averaged = new Float64Array(signal.length);
  for (let at = 0; at < signal.length; at++) {
    const from = max(0, at - half);
    const to = min(signal.length, at + half + 1);
    averaged[at] = (sums[to] - sums[from]) / (to - from);
  }
  return averaged;
}

export function minus(first: Float64Array, second: Float64Array): Float64Array {
  const difference = new Float64Array(first.length);
  for (let at = 0; at < first.length; at++) difference[at] = first[at] - second[at];
  return difference;
}

/** The size of each sample, or NaN, which quantiles ignore, where `counted` is 0. */
export function sizes(signal: Float64Array, counted?: Uint8Array): Float64Array {
  const found = new Float64Array(signal.length);
  for (let at = 0; at < signal.length; at++) found[at] = counted?.[at] === 0 ? NaN : abs(signal[at]);
  return found;
}

/** Two moving averages: a low-pass filter that neither delays a wave nor rings beside it. */
export function smooth(signal: Float64Array, width: number): Float64Array {
  return average(average(signal, width), width);
}

/** How far apart two moments are, as the root mean square over the leads, in millivolts. */
function distance(leads: Leads, first: number, second: number): number {
  let sum = 0;
  for (const lead of leads) sum += (lead[first] - lead[second]) ** 2;
  return sqrt(sum / leads.length);
}

/** The root mean square over the leads at each sample. */
export function magnitude(leads: Leads): Float64Array {
  return leads[0].map((_, at) => sqrt(leads.reduce((sum, lead) => sum + lead[at] ** 2, 0) / leads.length));
}

/** How fast the leads move together, in millivolts a second, over `span` milliseconds around each sample. */
export function spatialVelocity(leads: Leads, span: number): Float64Array {
  const half = samples(span / 2);
  const last = leads[0].length - 1;
  return leads[0].map(
    (_, index) => (distance(leads, max(0, index - half), min(last, index + half)) * RATE) / (2 * half),
  );
}

/** The cosine of the angle between two sets of leads: 1 for the same shape at any size. */
export function similarity(first: Leads, second: Leads): number {
  let both = 0;
  let a = 0;
  let b = 0;
  for (let index = 0; index < first.length; index++) {
    const lead = first[index];
    const other = second[index];
    for (let at = 0; at < lead.length; at++) {
      both += lead[at] * other[at];
      a += lead[at] * lead[at];
      b += other[at] * other[at];
    }
  }
  return both / sqrt(a * b) || 0;
}
