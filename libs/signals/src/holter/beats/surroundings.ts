import { movingQuantile } from '../numbers';

/** Where each peak stands in the rhythm that some of them make, in samples. NaN where there is none to go by. */
export interface Surroundings {
  /** To the nearest of those on each side, itself aside. */
  since: Float32Array;
  until: Float32Array;
  /** Their usual interval nearby. */
  cycles: Float32Array;
}

export function surroundingsOf<T extends { at: number }>(
  peaks: readonly T[],
  counts: (peak: T) => boolean,
): Surroundings {
  const times = peaks.filter(counts).map(({ at }) => at);
  const gaps = times.map((at, i) => (i > 0 ? at - times[i - 1] : NaN));
  const [since, until, cycles] = [0, 1, 2].map(() => new Float32Array(peaks.length).fill(NaN));
  const surroundings = { since, until, cycles };
  place(peaks, Int32Array.from(times), movingQuantile(gaps, 6, 0.5), surroundings);
  return surroundings;
}

function place(
  peaks: readonly { at: number }[],
  times: Int32Array,
  usual: Float32Array,
  { since, until, cycles }: Surroundings,
): void {
  for (let i = 0, next = 0; i < peaks.length; i++) {
    const { at } = peaks[i];
    if (next > 0) since[i] = at - times[next - 1];
    if (next < times.length && times[next] === at) next++;
    if (next < times.length) until[i] = times[next] - at;
    if (times.length > 0) cycles[i] = usual[Math.min(next, times.length - 1)];
  }
}
