import type { BeatClass } from '@beatbox/contracts';
import { CLASS_CODES } from '../beat-series';
import { allocateBeats, indexesWhere, pickBeats } from '../counted';
import { firstAtOrAfter } from '../numbers';
import type { Study } from '../study';

// Each of these returns a new study, and takes indexes into the study's own beats.

export interface NewBeat {
  seconds: number;
  code: number;
  paced: number;
  template: number;
}

export function relabelled(
  study: Study,
  indexes: Iterable<number>,
  label: { class: BeatClass; paced?: boolean },
): Study {
  const [classes, paced] = [study.beats.classes.slice(), study.beats.paced.slice()];
  for (const i of indexes) {
    classes[i] = CLASS_CODES[label.class];
    if (label.paced !== undefined) paced[i] = Number(label.paced);
  }
  return { ...study, beats: { ...study.beats, classes, paced } };
}

export function withoutBeats(study: Study, indexes: Iterable<number>): Study {
  const removed = new Uint8Array(study.origins.length);
  for (const i of indexes) removed[i] = 1;
  const kept = indexesWhere(removed.length, (i) => !removed[i]);
  return { ...study, beats: pickBeats(study.beats, kept), origins: kept.map((i) => study.origins[i]) };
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
