import { median } from '../numbers';
import { RATE } from './block';
import { gatherGroups, normalShapes, type Group } from './conducted';
import type { Complex } from './families';
import type { Lead } from './lead';
import { cutParts, type Parts } from './parts';
import { breadth, contrast, firstStroke, type Contrast, type Portrait } from './portrait';
import type { Scratch } from './scratch';

/** A group, seen beside the patient's normal shapes. */
export interface Kind extends Group {
  /** The place among the normal shapes of the one that is most like it. */
  nearest: number;
  /** With that one, and with the main one. */
  contrast: Contrast;
  mainContrast: Contrast;
  breadth: number;
  /** Where its beats are timed, in samples from their centres. */
  stroke: number;
  /** The median of the interval after a member over the interval before it. */
  rebound: number;
}

/** The beats of a block, lined up and measured for the models that class them. */
export interface Shapes extends Parts {
  leads: readonly Lead[];
  beats: readonly Complex[];
  /** The shapes of the patient's own rhythm, the main one first. */
  normals: Portrait[];
  kinds: Kind[];
  kindOf: Kind[];
  /** 1 for a beat whose kind is much like a normal shape. */
  isNormal: Float32Array;
  /** The sample that each beat is timed by. */
  marks: Float64Array;
  /** Seconds since the beat before; NaN across unreadable signal. */
  intervals: Float32Array;
}

const ALIKE = 0.9;

/** `isBroken` tells whether unreadable signal lies before a beat. `earlier` is the main shape of the block before. */
export function measureShapes(
  leads: readonly Lead[],
  beats: readonly Complex[],
  isBroken: (beat: number) => boolean,
  scratch: Scratch,
  earlier?: Portrait,
): Shapes {
  const gaps = new Float32Array(beats.length).map((_, i) =>
    i === 0 || isBroken(i) ? NaN : beats[i].centre - beats[i - 1].centre,
  );
  const groups = gatherGroups(leads, beats, gaps);
  const normals = normalShapes(groups, gaps, earlier);
  const kinds = groups.map((group) => describe(group, normals, gaps));

  const kindOf = new Array<Kind>(beats.length).fill(kinds[0]);
  const isNormal = new Float32Array(beats.length);
  const [centres, marks] = [new Float64Array(beats.length), new Float64Array(beats.length)];
  for (const kind of kinds) {
    for (const i of kind.members) {
      kindOf[i] = kind;
      isNormal[i] = Number(kind.contrast.likeness > ALIKE);
      centres[i] = beats[i].centre + (kind.contrast.likeness > 0.5 ? kind.contrast.shift : 0);
      marks[i] = beats[i].centre + kind.stroke;
    }
  }
  const intervals = gaps.map((gap, i) => (Number.isNaN(gap) ? NaN : (marks[i] - marks[i - 1]) / RATE));
  const parts = cutParts(leads, beats, centres, marks, isNormal, scratch);
  return { ...parts, leads, beats, normals, kinds, kindOf, isNormal, marks, intervals };
}

function describe(group: Group, normals: readonly Portrait[], gaps: Float32Array): Kind {
  const contrasts = normals.map((normal) => contrast(group.portrait, normal));
  const nearest = contrasts.reduce((best, { likeness }, i) => (likeness > contrasts[best].likeness ? i : best), 0);
  // Like shapes are timed by the same point, or a change of family would pass for a change of rhythm.
  const like = contrasts.findIndex(({ likeness }) => likeness > 0.8);
  return {
    ...group,
    nearest,
    contrast: contrasts[nearest],
    mainContrast: contrasts[0],
    breadth: breadth(group.portrait),
    stroke: like < 0 ? firstStroke(group.portrait) : contrasts[like].shift + firstStroke(normals[like]),
    rebound: median(group.members.map((i) => gaps[i + 1] / gaps[i])),
  };
}
