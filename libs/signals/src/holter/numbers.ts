import quickselect from 'quickselect';

export const clamp = (value: number, low: number, high: number): number => Math.max(low, Math.min(high, value));

export const round = (value: number, decimals = 0): number => Math.round(value * 10 ** decimals) / 10 ** decimals;

export const percent = (part: number, whole: number): number => (whole > 0 ? round((100 * part) / whole, 2) : 0);

/** Kept between calls, since most quantiles are of so few values that a new array would cost more than the search. */
const known: number[] = [];

let copy = new Float64Array(1024);

/** A loop that meets every kind of array is several times slower than one that meets this copy. It may be longer. */
function asDoubles(values: ArrayLike<number>): Float64Array {
  if (copy.length < values.length) copy = new Float64Array(2 * values.length);
  copy.set(values);
  return copy;
}

/** The value that `share` of the others lie below. NaN is ignored, and is the answer when nothing else is there. */
export function quantile(values: ArrayLike<number>, share: number): number {
  const count = gatherKnown(asDoubles(values), values.length);
  if (count === 0) return NaN;
  const rank = Math.min(count - 1, Math.floor(share * count));
  quickselect(known, rank, 0, count - 1);
  return known[rank];
}

function gatherKnown(values: Float64Array, length: number): number {
  let count = 0;
  for (let i = 0; i < length; i++) if (!Number.isNaN(values[i])) known[count++] = values[i];
  return count;
}

export const median = (values: ArrayLike<number>): number => quantile(values, 0.5);

/** The mean of the values at `from` up to `to`, or NaN where that reaches past an end. */
export function meanOf(values: Float32Array, from: number, to: number): number {
  let sum = 0;
  for (let i = from; i < to; i++) sum += values[i];
  return sum / (to - from);
}

export function highest(values: Float32Array, from: number, to: number): number {
  let high = -Infinity;
  for (let i = from; i < to; i++) if (values[i] > high) high = values[i];
  return high;
}

export function range(values: Float32Array, from: number, to: number): number {
  let low = Infinity;
  for (let i = from; i < to; i++) if (values[i] < low) low = values[i];
  return highest(values, from, to) - low;
}

/** `quantile` of each value with its `reach` neighbours on either side. */
export function movingQuantile(values: ArrayLike<number>, reach: number, share: number): Float32Array {
  const result = new Float32Array(values.length);
  slideQuantile(asDoubles(values), new Float64Array(2 * reach + 2), reach, share, result);
  return result;
}

function slideQuantile(
  values: Float64Array,
  sorted: Float64Array,
  reach: number,
  share: number,
  result: Float32Array,
): void {
  let count = 0;
  for (let i = -reach; i < result.length; i++) {
    const entering = i + reach < result.length ? values[i + reach] : NaN;
    const leaving = i > reach ? values[i - reach - 1] : NaN;
    if (!Number.isNaN(leaving)) {
      let at = 0;
      while (sorted[at] !== leaving) at++;
      for (count--; at < count; at++) sorted[at] = sorted[at + 1];
    }
    if (!Number.isNaN(entering)) {
      let at = count++;
      for (; at > 0 && sorted[at - 1] > entering; at--) sorted[at] = sorted[at - 1];
      sorted[at] = entering;
    }
    if (i >= 0) result[i] = count === 0 ? NaN : sorted[Math.min(count - 1, Math.floor(share * count))];
  }
}

/** The mean of each value with its `reach` neighbours on either side; the first and last values are repeated. */
export function movingMean(
  values: Float32Array,
  reach: number,
  result: Float32Array = new Float32Array(values.length),
): Float32Array {
  const last = values.length - 1;
  const scale = 1 / (2 * reach + 1);
  let sum = 0;
  for (let i = -reach; i <= reach; i++) sum += values[clamp(i, 0, last)];
  for (let i = 0; i <= last; i++) {
    result[i] = sum * scale;
    sum += values[i + reach < last ? i + reach + 1 : last] - values[i > reach ? i - reach : 0];
  }
  return result;
}

/** Calls `visit` for each longest range of indexes, `to` excluded, in which `holds` is true. */
export function forEachRun(
  length: number,
  holds: (index: number) => boolean,
  visit: (from: number, to: number) => void,
): void {
  for (let from = 0; from < length; from++) {
    if (!holds(from)) continue;
    let to = from + 1;
    while (to < length && holds(to)) to++;
    visit(from, to);
    from = to;
  }
}

/** The first index at which ascending `values` reach `target`, or their length. */
export function firstAtOrAfter(values: ArrayLike<number>, target: number): number {
  let low = 0;
  for (let high = values.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (values[middle] < target) low = middle + 1;
    else high = middle;
  }
  return low;
}
