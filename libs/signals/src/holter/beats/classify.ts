import type { Judge } from '../../learning';
import type { BeatTraits } from '../annotations';
import { CLASS_CODES } from '../beat-series';
import { forEachRun, median } from '../numbers';
import { recurs } from './families';
import { compareWithNormal, type Standard } from './likeness';
import { markPaced } from './paced';
import type { Portrait } from './portrait';
import type { Shapes } from './shapes';
import type { Original } from './signals';
import { weighSupraventricular } from './supraventricular';
import { sketchShapes, Templates } from './templates';
import { weighVentricular } from './ventricular';

export interface Classified extends BeatTraits {
  classes: Uint8Array;
  paced: Uint8Array;
  templates: Uint16Array;
}

/** What one block hands on to the next. */
export class Patient {
  readonly templates = new Templates();
  /** The main normal shape. */
  portrait?: Portrait;
  standard?: Standard;
}

const { N, S, V, Q } = CLASS_CODES;
const SURE_OF_A_RUN = 0.95;
const ON_TIME = 0.85;
const NEIGHBOURS = 8;

export function classify(shapes: Shapes, originals: readonly Original[], patient: Patient, judge: Judge): Classified {
  const { beats, kinds, kindOf } = shapes;
  const likeness = compareWithNormal(shapes, shapes.isNormal, patient.standard);
  patient.portrait = shapes.normals[0];
  patient.standard = likeness.standardOf.find((_, i) => kindOf[i].nearest === 0);

  const paced = markPaced(shapes, originals, judge);
  const ventricular = weighVentricular(shapes, likeness, judge).map((belief, i) => (paced[i] ? 0 : belief));
  const supraventricular = weighSupraventricular(shapes, likeness, ventricular, judge);
  const classes = paced.map((isPaced, i) => {
    if (isPaced) return N;
    if (ventricular[i] > 0.5) return V;
    if (supraventricular[i] > 0.5) return S;
    return kindOf[i].contrast.bestLeadLikeness < 0.6 && !recurs(beats[i]) ? Q : N;
  });
  doubtShortRuns(classes, ventricular, shapes.intervals);

  const templates = new Uint16Array(beats.length);
  for (const kind of kinds.toSorted((a, b) => b.members.length - a.members.length)) {
    const mostly = (holds: (beat: number) => boolean): boolean =>
      2 * kind.members.filter(holds).length > kind.members.length;
    const origin = mostly((i) => paced[i] === 1)
      ? 'paced'
      : mostly((i) => classes[i] === V)
        ? 'ventricular'
        : 'conducted';
    const id = patient.templates.idOf(kind, origin);
    for (const i of kind.members) templates[i] = id;
  }
  const scores = (beliefs: Float32Array): Uint8Array => new Uint8Array(beliefs.map((belief) => 255 * belief));
  return {
    classes,
    paced,
    templates,
    shapes: sketchShapes(shapes, likeness),
    ventricularScores: scores(ventricular),
    supraventricularScores: scores(supraventricular),
  };
}

/** Three beats raise an alarm that two do not, and a doubtful third that comes on time is a fusion beat. */
function doubtShortRuns(classes: Uint8Array, beliefs: Float32Array, intervals: Float32Array): void {
  forEachRun(
    classes.length,
    (i) => classes[i] === V,
    (from, to) => {
      if (to - from !== 3) return;
      const weakest = beliefs[from] < beliefs[to - 1] ? from : to - 1;
      const usual = median(intervals.subarray(Math.max(0, from - NEIGHBOURS), to + NEIGHBOURS));
      if (beliefs[weakest] < SURE_OF_A_RUN && intervals[weakest] > ON_TIME * usual) classes[weakest] = Q;
    },
  );
}
