import { RATE, samples } from '../../beats/block';
import type { ScannedBlock } from '../../beats/scan';
import { isConducted, windowAround } from './timing';

/** A beat's sketch is this many slopes, 16 ms apart, from well before its P wave to the end of its QRS complex. */
const LENGTH = 26;
const BEFORE = samples(0.37);
type Part = readonly [from: number, to: number];
/** About 320 to 80 ms before the beat, then an earlier and a later part, and 50 ms on either side of the beat. */
const ATRIAL: Part = [2, 18];
const EARLY: Part = [0, 12];
const LATE: Part = [9, 19];
const QRS: Part = [19, 26];
const WINDOW = 28;
const NEAR = 10;

export const WAVE_FEATURES = [
  ...['agreement', 'earlyAgreement', 'lateAgreement', 'slowAgreement', 'slowLateAgreement', 'nearAgreement'],
  ...['qrsAgreement', 'pHeight', 'pCurve', 'residue', 'pOverResidue', 'residueSmoothness', 'residueSwing'],
  'clearShare',
];

/** What comes before the beats of a block. P waves repeat; the waves of fibrillation are not tied to the beats. */
export class AtrialWaves {
  private readonly sketches: Float32Array[];
  private readonly drawn: Uint8Array;

  constructor(
    private readonly block: ScannedBlock,
    private readonly intervals: Float32Array,
  ) {
    this.drawn = new Uint8Array(intervals.length);
    this.sketches = block.signals.map(() => new Float32Array(intervals.length * LENGTH));
  }

  /** `WAVE_FEATURES` around a beat, in the lead that shows P waves best. */
  describe(centre: number, medianInterval: number): number[] {
    const [beats, near] = [this.conductedAround(centre, WINDOW), this.conductedAround(centre, NEAR)];
    // At a fast rate the T wave lies where the P wave would be, so the longer intervals show more.
    const slow = beats.filter((beat) => this.intervals[beat] >= medianInterval);
    const agreements = this.sketches.map((lead) => agreement(lead, beats, ATRIAL));
    const best = Math.max(0, agreements.indexOf(Math.max(...agreements)));
    const lead = this.sketches[best];
    return [agreements[best], agreement(lead, beats, EARLY), agreement(lead, beats, LATE)].concat(
      [agreement(lead, slow, ATRIAL), agreement(lead, slow, LATE), agreement(lead, near, ATRIAL)],
      [agreement(lead, beats, QRS)],
      subtractUsual(lead, slow),
    );
  }

  private conductedAround(centre: number, size: number): number[] {
    const beats: number[] = [];
    const [from, to] = windowAround(centre, size, this.drawn.length);
    for (let beat = from; beat < to; beat++) {
      if (!isConducted(this.block.beats.classes[beat])) continue;
      if (!this.drawn[beat]) this.draw(beat);
      beats.push(beat);
    }
    return beats;
  }

  private draw(beat: number): void {
    const { signals, first, beats } = this.block;
    const start = Math.round(beats.seconds[beat] * RATE) - first - BEFORE;
    this.drawn[beat] = 1;
    signals.forEach((signal, lead) => {
      if (start < 1 || start + 2 * LENGTH + 3 > signal.length) return;
      for (let i = 0, at = start; i < LENGTH; i++, at += 2) {
        // These weights null the mains at 50 Hz, and nearly at 60 Hz.
        const slope = signal[at + 3] - signal[at - 1] + 1.62 * (signal[at + 2] - signal[at]);
        this.sketches[lead][beat * LENGTH + i] = Math.abs(slope) < Infinity ? slope : 0;
      }
    });
  }
}

const usual = new Float32Array(LENGTH);

/** The mean correlation between two of the beats, in one part of their sketches. */
function agreement(lead: Float32Array, beats: readonly number[], [from, to]: Part): number {
  usual.fill(0);
  let count = 0;
  for (const beat of beats) {
    const at = beat * LENGTH;
    let sum = 0;
    let squares = 0;
    for (let i = from; i < to; i++) {
      sum += lead[at + i];
      squares += lead[at + i] * lead[at + i];
    }
    const mean = sum / (to - from);
    const energy = squares - mean * sum;
    if (!(energy > 1e-9)) continue;
    const scale = 1 / Math.sqrt(energy);
    for (let i = from; i < to; i++) usual[i] += (lead[at + i] - mean) * scale;
    count++;
  }
  let total = 0;
  for (let i = from; i < to; i++) total += usual[i] * usual[i];
  return count > 1 ? (total - count) / (count * (count - 1)) : -1;
}

/** The size of the mean P wave beside the QRS complex, and the size and kind of what is left without it. */
function subtractUsual(lead: Float32Array, beats: readonly number[]): number[] {
  const [from, to] = ATRIAL;
  usual.fill(0);
  for (const beat of beats) for (let i = 0; i < LENGTH; i++) usual[i] += lead[beat * LENGTH + i] / beats.length;
  let qrs = 0;
  let rise = -Infinity;
  let fall = Infinity;
  let curve = 0;
  let energy = 0;
  for (let i = QRS[0]; i < QRS[1]; i++) qrs = Math.max(qrs, Math.abs(usual[i]));
  for (let i = from; i < to; i++) {
    rise = Math.max(rise, usual[i]);
    fall = Math.min(fall, usual[i]);
    energy += usual[i] ** 2;
    if (i >= from + 3) curve = Math.max(curve, Math.abs(usual[i] - usual[i - 3]));
  }

  let residue = 0;
  let smoothness = 0;
  let swing = 0;
  let clear = 0;
  for (const beat of beats) {
    const at = beat * LENGTH;
    let squares = 1e-12;
    let next = 0;
    let later = 0;
    for (let i = from; i < to; i++) {
      const left = lead[at + i] - usual[i];
      squares += left * left;
      if (i >= from + 1) next += left * (lead[at + i - 1] - usual[i - 1]);
      // Half a wave of fibrillation away.
      if (i >= from + 5) later += left * (lead[at + i - 5] - usual[i - 5]);
    }
    residue += Math.log(squares / (to - from)) / 2 / beats.length;
    smoothness += next / squares / beats.length;
    swing += later / squares / beats.length;
    if (squares < energy) clear += 1 / beats.length;
  }
  const size = Math.exp(residue);
  return [(rise - fall) / qrs, curve / qrs, size / qrs, curve / size, smoothness, swing, clear];
}
