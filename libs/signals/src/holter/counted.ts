import type { Beat } from '@beatbox/contracts';
import type { Annotations, BeatColumns, RhythmStretch } from './annotations';
import { classOfCode } from './beat-series';
import { firstAtOrAfter } from './numbers';
import { BEATLESS, CONDUCTED, HALF_TICK, indexesWithin, only } from './stretches';

/** The beats that count: those outside ventricular fibrillation, asystole, silences and artefact. */
export interface CountedBeats extends BeatColumns {
  /** Where each is among the annotations' beats. */
  indexes: Int32Array;
  /** Seconds since the beat before; NaN where beats may have been missed between the two. */
  intervals: Float32Array;
  /** 1 for a beat in atrial fibrillation, flutter or block. */
  outsideSinus: Uint8Array;
}

export function allocateBeats(count: number): BeatColumns {
  return {
    seconds: new Float64Array(count),
    classes: new Uint8Array(count),
    paced: new Uint8Array(count),
    templates: new Uint16Array(count),
    noise: new Uint8Array(count),
  };
}

type Column = Float64Array | Int32Array | Uint16Array | Uint8Array;

/** The values at these indexes. */
export function pick(values: Int32Array, indexes: Int32Array): Int32Array {
  const picked = new Int32Array(indexes.length);
  for (let i = 0; i < indexes.length; i++) picked[i] = values[indexes[i]];
  return picked;
}

/** A copy of the beats at these ascending indexes. They are mostly neighbours, and so are copied in runs. */
export function pickBeats(beats: BeatColumns, indexes: Int32Array): BeatColumns {
  const picked = allocateBeats(indexes.length);
  const columns = (Object.keys(picked) as (keyof BeatColumns)[]).map((name): Column[] => [beats[name], picked[name]]);
  for (let from = 0, to = 1; from < indexes.length; from = to++) {
    while (to < indexes.length && indexes[to] === indexes[to - 1] + 1) to++;
    for (const [source, target] of columns) target.set(source.subarray(indexes[from], indexes[to - 1] + 1), from);
  }
  return picked;
}

/** The places of the marks that have none of the mask's bits. */
export function unmarked(marks: Uint8Array, mask = 0xff): Int32Array {
  const indexes = new Int32Array(marks.length);
  let count = 0;
  for (let i = 0; i < marks.length; i++) if (!(marks[i] & mask)) indexes[count++] = i;
  return indexes.subarray(0, count);
}

export function indexesWhere(length: number, holds: (index: number) => boolean): Int32Array {
  const indexes = new Int32Array(length);
  let count = 0;
  for (let i = 0; i < length; i++) if (holds(i)) indexes[count++] = i;
  return indexes.subarray(0, count);
}

/** The stretches must be tidy. */
export function countBeats({ beats: all, stretches }: Annotations): CountedBeats {
  const beatless = only(stretches, BEATLESS);
  const hidden = new Uint8Array(all.seconds.length);
  for (const stretch of beatless) hidden.fill(1, ...strictlyWithin(all.seconds, stretch));
  const indexes = unmarked(hidden);
  const beats = pickBeats(all, indexes);
  const { seconds } = beats;

  const intervals = new Float32Array(seconds.length).fill(NaN, 0, 1);
  for (let i = 1; i < seconds.length; i++) intervals[i] = seconds[i] - seconds[i - 1];
  for (const { from, rhythm } of beatless) {
    // Asystole hides no heartbeat, so the interval across it is a true pause.
    if (rhythm !== 'asystole') intervals[firstAtOrAfter(seconds, from + HALF_TICK)] = NaN;
  }
  const outsideSinus = new Uint8Array(seconds.length);
  for (const stretch of only(stretches, CONDUCTED)) outsideSinus.fill(1, ...indexesWithin(seconds, stretch));
  return { ...beats, indexes, intervals, outsideSinus };
}

/** A beat may open or close a beatless stretch, and still count. */
function strictlyWithin(seconds: Float64Array, { from, to }: RhythmStretch): [first: number, end: number] {
  return [firstAtOrAfter(seconds, from + HALF_TICK), firstAtOrAfter(seconds, to - HALF_TICK)];
}

export function beatAt({ seconds, classes, paced }: BeatColumns, i: number): Beat {
  return { seconds: seconds[i], class: classOfCode(classes[i]), ...(paced[i] === 1 && { paced: true }) };
}
