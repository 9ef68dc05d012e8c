import { clamp, forEachRun, highest, median, movingMean } from '../numbers';
import { cellOf, cells, PAUSE_SECONDS, samples } from './block';
import { recurs, type Complex } from './families';
import type { Lead } from './lead';
import { silencesBetween, type Silence } from './silence';

const NOISY = 0.18;
const NEIGHBOURS = 16;

/**
 * Marks with 1 the cells in which no lead shows the heart: all are off, drowned in noise or unnaturally silent.
 * `beats` are the `complexes` that are left without the artefacts.
 */
export function unreadableCells(
  leads: readonly Lead[],
  complexes: readonly Complex[],
  beats: readonly Complex[],
  pauses: readonly Silence[],
): Uint8Array {
  const noise = new Float32Array(leads[0].noise.length).fill(Infinity);
  for (const lead of leads) keepLower(noise, lead.noise);
  const unreadable = new Uint8Array(noise.length);
  for (let cell = noise.indexOf(Infinity); cell >= 0; cell = noise.indexOf(Infinity, cell + 1)) unreadable[cell] = 1;
  markNoise(unreadable, noise, complexes);
  markHandling(unreadable, complexes);
  markSilences(unreadable, beats, pauses);
  forEachRun(
    unreadable.length,
    (cell) => !unreadable[cell],
    (from, to) => {
      const lull =
        to - from < cells(20) && to - from < unreadable.length && median(noise.subarray(from, to)) > 0.7 * NOISY;
      if (lull || to - from < cells(2)) unreadable.fill(1, from, to);
    },
  );
  return unreadable;
}

function keepLower(values: Float32Array, others: Float32Array): void {
  for (let i = 0; i < values.length; i++) values[i] = Math.min(values[i], others[i]);
}

/** A fast ventricular rhythm leaves no quiet between beats either, but unlike noise it repeats itself. */
function markNoise(unreadable: Uint8Array, noise: Float32Array, complexes: readonly Complex[]): void {
  if (highest(noise, 0, noise.length) <= NOISY) return;
  const votes = new Float32Array(noise.length);
  complexes.forEach(({ at, family }, i) => {
    const repeats = [-2, -1, 1, 2].some((offset) => complexes[i + offset]?.family === family);
    votes[cellOf(at)] += repeats ? 2 : -1;
  });
  const order = movingMean(votes, cells(2));
  const din = movingMean(
    noise.map((value) => (value === Infinity ? 0 : Math.min(0.5, value))),
    cells(1),
  );
  for (let cell = 0; cell < noise.length; cell++) {
    if (din[cell] > NOISY && order[cell] < 0) unreadable.fill(1, Math.max(0, cell - 2), cell + 3);
  }
}

/** Loose electrodes give peaks with quiet between them, but hardly a shape comes back as a heart's does. */
function markHandling(unreadable: Uint8Array, complexes: readonly Complex[]): void {
  if (complexes.length <= 2 * NEIGHBOURS || complexes.every(recurs)) return;
  // Small beats in steady noise lose their shape, but keep their height.
  const isLevel = (i: number): boolean => Math.abs(complexes[i]?.height - 1) < 0.25;
  const familiar = Float32Array.from(complexes, (complex, i) =>
    Number(recurs(complex) || (isLevel(i - 1) && isLevel(i) && isLevel(i + 1))),
  );
  const share = movingMean(familiar, NEIGHBOURS);
  forEachRun(
    complexes.length,
    (i) => share[clamp(i, NEIGHBOURS, complexes.length - 1 - NEIGHBOURS)] < 1 / 3,
    (from, to) => {
      while (from > 0 && !(familiar[from - 1] && familiar[from - 2])) from--;
      while (to < complexes.length && !(familiar[to] && familiar[to + 1])) to++;
      const end = to < complexes.length ? cellOf(complexes[to - 1].at) + 1 : unreadable.length;
      unreadable.fill(1, from > 0 ? cellOf(complexes[from].at) : 0, end);
    },
  );
}

/** Every long stretch with no beat is unreadable, unless it is a pause. */
function markSilences(unreadable: Uint8Array, beats: readonly Complex[], pauses: readonly Silence[]): void {
  const end = unreadable.length;
  // An unfamiliar peak beside a silence is the electrode coming off or going back on.
  const mark = (before?: Complex, after?: Complex): void => {
    const from = before ? cellOf(before.at) + (recurs(before) ? 2 : 0) : 0;
    unreadable.fill(1, from, after ? cellOf(after.at) + (recurs(after) ? -1 : 1) : end);
  };
  for (const { before, after, from, to } of silencesBetween(beats)) {
    if (pauses.some((pause) => pause.before === before)) unreadable.fill(0, from, to);
    else mark(before, after);
  }
  const [first, last] = [beats.at(0), beats.at(-1)];
  if (!first || cellOf(first.at) >= cells(PAUSE_SECONDS)) mark(undefined, first);
  if (last && end - cellOf(last.at) > cells(PAUSE_SECONDS)) mark(last, undefined);
}

/** Beats are timed by `marks` a little off their peaks, which must not make a pause of a gap that was never examined. */
export function markUnprovenPauses(
  unreadable: Uint8Array,
  beats: readonly Complex[],
  marks: Float64Array,
  pauses: readonly Silence[],
): void {
  beats.forEach((beat, i) => {
    if (marks[i] - marks[i - 1] >= samples(PAUSE_SECONDS) && !pauses.some(({ after }) => after === beat)) {
      unreadable.fill(1, cellOf(beats[i - 1].at) + 2, cellOf(beat.at) - 1);
    }
  });
}
