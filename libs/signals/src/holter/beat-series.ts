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

/** Views of the beats from `from` up to `to`. */
export function seriesWithin(series: BeatSeries, from: number, to: number): BeatSeries {
  return {
    seconds: series.seconds.subarray(from, to),
    intervals: series.intervals.subarray(from, to),
    classes: series.classes.subarray(from, to),
    paced: series.paced.subarray(from, to),
    templates: series.templates.subarray(from, to),
    noise: series.noise.subarray(from, to),
  };
}

export function traitsWithin(traits: BeatTraits, from: number, to: number): BeatTraits {
  return {
    shapes: traits.shapes.subarray(from * SHAPE_SIZE, to * SHAPE_SIZE),
    ventricularScores: traits.ventricularScores.subarray(from, to),
    supraventricularScores: traits.supraventricularScores.subarray(from, to),
  };
}
