import { BeatClass } from '@beatbox/contracts';
import type { BeatColumns } from './annotations';

/** A beat's class is stored as its place in `BeatClass`. */
export const CLASS_CODES = { N: 0, S: 1, V: 2, Q: 3 } as const satisfies Record<BeatClass, number>;
export const classOfCode = (code: number): BeatClass => BeatClass.options.at(code) ?? 'Q';

export interface Stretch {
  from: number;
  to: number;
}

/** The beats, with what the analysis needs to know of them on its way. */
export interface BeatSeries extends BeatColumns {
  /** Seconds since the beat before; NaN for the first beat after an unreadable stretch. */
  intervals: Float32Array;
  /** From 0, where no P waves repeat, to 100. */
  pWaves: Uint8Array;
}

export function allocateSeries(count: number): BeatSeries {
  return {
    seconds: new Float64Array(count),
    intervals: new Float32Array(count),
    classes: new Uint8Array(count),
    paced: new Uint8Array(count),
    templates: new Uint16Array(count),
    pWaves: new Uint8Array(count),
    noise: new Uint8Array(count),
  };
}

export function joinSeries(parts: readonly BeatSeries[]): BeatSeries {
  const whole = allocateSeries(parts.reduce((count, part) => count + part.seconds.length, 0));
  let offset = 0;
  for (const part of parts) {
    for (const column of Object.keys(whole) as (keyof BeatSeries)[]) whole[column].set(part[column], offset);
    offset += part.seconds.length;
  }
  return whole;
}
