import type { Judge } from '../../learning';
import { dropArtefacts } from './artefacts';
import { cellOf } from './block';
import { classify, type Classified, type Patient } from './classify';
import { detectPeaks } from './detect';
import { dropBlockedPWaves } from './dissociation';
import { groupByShape, type Complex } from './families';
import { prepareLeads } from './lead';
import { findPauses } from './pause';
import { markUnprovenPauses, unreadableCells } from './readability';
import type { Scratch } from './scratch';
import { measureShapes } from './shapes';
import type { Signals } from './signals';
import { outside } from './silence';

export interface Examined extends Classified {
  beats: Complex[];
  /** The sample that each beat is timed by. */
  marks: Float64Array;
  /** The `breadth` of each beat's shape. */
  breadths: Float32Array;
  /** 1 for each cell in which no lead shows the heart. */
  unreadable: Uint8Array;
}

/** Finds and classes the beats of one block. */
export function examineBlock(
  { values, originals, spoilt }: Signals,
  patient: Patient,
  judge: Judge,
  scratch: Scratch,
): Examined {
  const leads = prepareLeads(values, spoilt, scratch);
  const complexes = groupByShape(leads, detectPeaks(leads, judge, scratch));
  const candidates = dropBlockedPWaves(dropArtefacts(leads, complexes, judge));
  const pauses = findPauses(leads, candidates);
  const plausible = outside(pauses, candidates);
  const unreadable = unreadableCells(leads, outside(pauses, complexes), plausible, pauses);
  const beats = plausible.filter(({ at }) => !unreadable[cellOf(at)]);
  if (beats.length === 0) return { ...NO_BEATS, unreadable };

  const isBroken = (i: number): boolean => {
    for (let cell = cellOf(beats[i - 1].at); cell < cellOf(beats[i].at); cell++) if (unreadable[cell]) return true;
    return false;
  };
  const shapes = measureShapes(leads, beats, isBroken, scratch, patient.portrait);
  const classified = classify(shapes, originals, patient, judge);
  markUnprovenPauses(unreadable, beats, shapes.marks, pauses);
  const breadths = new Float32Array(shapes.kindOf.map(({ breadth }) => breadth));
  return { ...classified, beats, marks: shapes.marks, breadths, unreadable };
}

const NO_BEATS: Omit<Examined, 'unreadable'> = {
  beats: [],
  marks: new Float64Array(),
  breadths: new Float32Array(),
  classes: new Uint8Array(),
  paced: new Uint8Array(),
  templates: new Uint16Array(),
  shapes: new Int8Array(),
  ventricularScores: new Uint8Array(),
  supraventricularScores: new Uint8Array(),
};
