import { samples } from './block';
import { Cuts } from './cuts';
import { weighLeads, type Complex } from './families';
import type { Lead } from './lead';
import type { Scratch } from './scratch';

/** The parts of every beat of a block. */
export interface Parts {
  qrs: Cuts;
  /** The slopes of the QRS complex, which a moving baseline hardly changes. */
  slopes: Cuts;
  tWaves: Cuts;
  /** The slopes before the QRS, less those of the usual T wave of the beat before. */
  pWaves: Cuts;
}

/** In samples from a beat's centre, or for the P wave from its first stroke. */
const QRS = { from: -samples(0.1), length: samples(0.216) };
const T_WAVE = { from: samples(0.09), length: 9, step: 3 };
const P_WAVE = { from: -samples(0.31), length: 16, step: 2 };
/** A T wave is over this long after its beat. */
const TAIL = samples(0.56);
const MOST_TAILS = 100;

/** `centres` line the beats up with the normal shape, and `marks` are their first strokes. */
export function cutParts(
  leads: readonly Lead[],
  beats: readonly Complex[],
  centres: Float64Array,
  marks: Float64Array,
  isNormal: Float32Array,
  scratch: Scratch,
): Parts {
  const weights = new Float32Array(beats.length * leads.length);
  const own = new Float32Array(leads.length);
  beats.forEach(({ at }, beat) => {
    weighLeads(leads, at, own);
    for (let lead = 0; lead < own.length; lead++) weights[beat * own.length + lead] = own[lead];
  });
  const [qrs, slopes, tWaves, pWaves] = [QRS.length, QRS.length - 1, T_WAVE.length, P_WAVE.length].map(
    (length) => new Cuts(beats.length, leads.length, length, weights, scratch.takeUsed(weights.length * length)),
  );
  leads.forEach(({ shape }, lead) => {
    cutComplexes(shape, centres, lead, qrs, slopes);
    cutTWaves(shape, centres, lead, tWaves);
    cutPWaves(shape, marks, isNormal, lead, pWaves);
  });
  return { qrs: qrs.removeMeans(), slopes, tWaves: tWaves.removeMeans(), pWaves: pWaves.removeMeans() };
}

/** A part that would reach past an end of the block is moved inside it. */
const inside = (shape: Float32Array, from: number, length: number): number =>
  Math.max(2, Math.min(shape.length - length - 4, from));

function cutComplexes(shape: Float32Array, centres: Float64Array, lead: number, qrs: Cuts, slopes: Cuts): void {
  const { values, length, leads } = qrs;
  const steps = slopes.values;
  for (let beat = 0; beat < centres.length; beat++) {
    const start = inside(shape, centres[beat] + QRS.from, length);
    const from = start | 0;
    const part = start - from;
    const row = beat * leads + lead;
    for (let i = 0; i < length; i++) {
      values[row * length + i] = shape[from + i] + part * (shape[from + i + 1] - shape[from + i]);
    }
    for (let i = 1; i < length; i++) {
      steps[row * (length - 1) + i - 1] = values[row * length + i] - values[row * length + i - 1];
    }
  }
}

function cutTWaves(shape: Float32Array, centres: Float64Array, lead: number, { values, length, leads }: Cuts): void {
  for (let beat = 0; beat < centres.length; beat++) {
    let at = inside(shape, Math.round(centres[beat]) + T_WAVE.from, length * T_WAVE.step) | 0;
    for (let i = 0; i < length; i++, at += T_WAVE.step) {
      values[(beat * leads + lead) * length + i] = (shape[at] + shape[at + 1] + shape[at + 2]) / 3;
    }
  }
}

const slopeAt = (shape: Float32Array, at: number): number =>
  shape[at + 2] + shape[at + 1] - shape[at - 1] - shape[at - 2];

function cutPWaves(shape: Float32Array, marks: Float64Array, isNormal: Float32Array, lead: number, cuts: Cuts): void {
  const { values, length, leads } = cuts;
  const tail = usualTail(shape, marks, isNormal);
  for (let beat = 0; beat < marks.length; beat++) {
    let at = inside(shape, Math.round(marks[beat]) + P_WAVE.from, length * P_WAVE.step) | 0;
    const last = beat > 0 && isNormal[beat - 1] ? Math.round(marks[beat - 1]) : -TAIL;
    for (let i = 0; i < length; i++, at += P_WAVE.step) {
      const usual = at >= last && at - last < TAIL ? tail[at - last] : 0;
      values[(beat * leads + lead) * length + i] = slopeAt(shape, at) - usual;
    }
  }
}

/** The mean slopes after a normal beat, as far as they run clear of the next P wave. An early P wave rides on them. */
function usualTail(shape: Float32Array, marks: Float64Array, isNormal: Float32Array): Float32Array {
  const [sums, counts] = [new Float32Array(TAIL), new Float32Array(TAIL)];
  for (let beat = 1; beat < marks.length - 1; beat += Math.ceil(marks.length / MOST_TAILS) | 1) {
    if (!isNormal[beat]) continue;
    const from = Math.round(marks[beat]);
    for (let i = 0; i < Math.min(TAIL, marks[beat + 1] - from - samples(0.24)); i++) {
      sums[i] += slopeAt(shape, from + i) || 0;
      counts[i]++;
    }
  }
  return sums.map((sum, i) => (counts[i] >= 4 ? sum / counts[i] : 0));
}
