import { isoelectric, type Span } from './boundaries';
import type { MedianBeat } from './median-beat';
import { best, milliseconds, samples, similarity } from './signal';

/** Heights are in millivolts above the level before the QRS. A value is NaN where its leads are missing. */
export interface Shape {
  /** V1's mean over the QRS, and over its last 40 ms. */
  v1Mean: number;
  v1End: number;
  /** V6's mean over the last 40 ms of the QRS, with lead I's where that is lower. */
  lateralEnd: number;
  /** From the start of the QRS to the later of the peaks in I and V6. */
  lateralPeakMs: number;
  /** How alike I and V6 are in QRS and T, from −1 to 1. Both look from the left, so swapped arms make them opposites. */
  leftLeadsAgree: number;
}

export function shapeOf({ names, leads }: MedianBeat, qrs: Span, tEnd = qrs.end + samples(200)): Shape {
  const level = isoelectric(leads, qrs);
  const part = (name: string, from: number, to: number): Float64Array => {
    const index = names.indexOf(name);
    return index < 0 ? new Float64Array() : leads[index].slice(from, to).map((value) => value - level[index]);
  };
  const mean = (wave: Float64Array): number => wave.reduce((sum, value) => sum + value, 0) / wave.length;
  const end = (name: string): number => mean(part(name, qrs.end - samples(50), qrs.end - samples(10)));
  const peakMs = (name: string): number => {
    const wave = part(name, qrs.onset, qrs.end);
    return wave.length > 0 ? milliseconds(best(0, wave.length - 1, (at) => wave[at])) : NaN;
  };
  const agree = (from: number, to: number): number =>
    names.includes('I') && names.includes('V6') ? similarity([part('I', from, to)], [part('V6', from, to)]) : NaN;
  return {
    v1Mean: mean(part('V1', qrs.onset, qrs.end)),
    v1End: end('V1'),
    lateralEnd: Math.min(end('V6'), end('I')),
    lateralPeakMs: Math.max(peakMs('V6'), peakMs('I')),
    leftLeadsAgree: (agree(qrs.onset, qrs.end) + agree(qrs.end, tEnd)) / 2,
  };
}
