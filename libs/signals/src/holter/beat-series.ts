import { BeatClass } from '@beatbox/contracts';
import { SHAPE_SIZE, type BeatColumns, type BeatTraits } from './annotations';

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
}

export function allocateSeries(count: number): BeatSeries {
  return {
    seconds: new Float64Array(count),
    intervals: new Float32Array(count),
    classes: new Uint8Array(count),
    paced: new Uint8Array(count),
    templates: new Uint16Array(count),
    noise: new Uint8Array(count),
  };
}

export function allocateTraits(count: number): BeatTraits {
  return {
    shapes: new Int8Array(count * SHAPE_SIZE),
    ventricularScores: new Uint8Array(count),
    supraventricularScores: new Uint8Array(count),
  };
}

export const joinSeries = (parts: readonly BeatSeries[]): BeatSeries =>
  fill(allocateSeries(parts.reduce((count, part) => count + part.seconds.length, 0)), parts);

export const joinTraits = (parts: readonly BeatTraits[]): BeatTraits =>
  fill(allocateTraits(parts.reduce((count, part) => count + part.ventricularScores.length, 0)), parts);

type Column = Float64Array | Float32Array | Uint16Array | Uint8Array | Int8Array;

function fill<Columns extends Record<keyof Columns, Column>>(whole: Columns, parts: readonly Columns[]): Columns {
  for (const column of Object.keys(whole) as (keyof Columns)[]) {
    let offset = 0;
    for (const part of parts) {
      whole[column].set(part[column], offset);
      offset += part[column].length;
    }
  }
  return whole;
}
