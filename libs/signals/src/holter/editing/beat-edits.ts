import type { BeatClass } from '@beatbox/contracts';
import { CLASS_CODES } from '../beat-series';
import { allocateBeats, pick, pickBeats, unmarked } from '../counted';
import { firstAtOrAfter } from '../numbers';
import type { Study } from '../study';

// Each of these returns a new study, and takes indexes into the study's own beats.

export interface NewBeat {
  seconds: number;
  code: number;
  paced: number;
  template: number;
}

export function relabelled(study: Study, indexes: Int32Array, label: { class: BeatClass; paced?: boolean }): Study {
  const [classes, paced] = [study.beats.classes.slice(), study.beats.paced.slice()];
  setAll(classes, indexes, CLASS_CODES[label.class]);
  if (label.paced !== undefined) setAll(paced, indexes, Number(label.paced));
  return { ...study, beats: { ...study.beats, classes, paced } };
}

export function withoutBeats(study: Study, indexes: Int32Array): Study {
  const removed = new Uint8Array(study.origins.length);
  setAll(removed, indexes, 1);
  const kept = unmarked(removed);
  return { ...study, beats: pickBeats(study.beats, kept), origins: pick(study.origins, kept) };
}

/** `added` is in time order. */
export function withBeats(study: Study, added: readonly NewBeat[]): Study {
  if (added.length === 0) return study;
  const old = study.beats;
  const beats = allocateBeats(old.seconds.length + added.length);
  const origins = new Int32Array(beats.seconds.length).fill(-1);
  let done = 0;
  const copyUpTo = (end: number, shift: number): void => {
    for (const column of Object.keys(beats) as (keyof typeof beats)[]) {
      beats[column].set(old[column].subarray(done, end), done + shift);
    }
    origins.set(study.origins.subarray(done, end), done + shift);
    done = end;
  };
  added.forEach(({ seconds, code, paced, template }, shift) => {
    copyUpTo(firstAtOrAfter(old.seconds, seconds), shift);
    const i = done + shift;
    [beats.seconds[i], beats.classes[i], beats.paced[i], beats.templates[i]] = [seconds, code, paced, template];
  });
  copyUpTo(old.seconds.length, added.length);
  return { ...study, beats, origins };
}

export function setAll(column: Uint8Array | Uint16Array, indexes: Int32Array, value: number): void {
  for (let i = 0; i < indexes.length; i++) column[indexes[i]] = value;
}
