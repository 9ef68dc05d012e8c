import { Decision, type Features, type Judge } from '../../learning';
import trees from '../../learning/models/ventricular.generated';
import { median, movingMean, movingQuantile } from '../numbers';
import { recurs } from './families';
import { usualAmong, type Likeness } from './likeness';
import { SHAPE_FEATURES, type ShapeKnown } from './shape-features';
import type { Kind, Shapes } from './shapes';

interface Known extends ShapeKnown {
  /** The usual interval between two normal beats nearby, and how much one differs from the next. */
  cycles: Float32Array;
  unevenness: Float32Array;
  oddCompany: Float32Array;
  /** The share of the beats that are early but of normal shape, and their interval. Aberrant beats come with those. */
  earlyNormals: number;
  earlyInterval: number;
  habits: Map<Kind, Habit>;
}

/** How the beats of one kind usually come. */
interface Habit {
  prematurity: number;
  compensation: number;
  /** Of their intervals, in seconds. */
  scatter: number;
  /** Of the P wave that they have in common, over that of the normal one. */
  pEnergy: number;
}

const MOST_MEMBERS = 24;

const FEATURES: Features<Known> = {
  ...SHAPE_FEATURES,
  interval: ({ shapes }, i) => shapes.intervals[i],
  prematurity: ({ shapes, cycles }, i) => shapes.intervals[i] / cycles[i],
  pause: ({ shapes, cycles }, i) => shapes.intervals[i + 1] / cycles[i],
  compensation: ({ shapes: { intervals }, cycles }, i) => (intervals[i] + intervals[i + 1]) / cycles[i],
  lastCycle: ({ shapes, cycles }, i) => shapes.intervals[i - 1] / cycles[i],
  onLast: ({ shapes: { intervals } }, i) => intervals[i] / intervals[i - 1],
  rebound: ({ shapes: { intervals } }, i) => intervals[i + 1] / intervals[i],
  unevenness: ({ unevenness }, i) => unevenness[i],
  kindPrematurity: (known, i) => habitOf(known, i).prematurity,
  kindCompensation: (known, i) => habitOf(known, i).compensation,
  kindScatter: (known, i) => habitOf(known, i).scatter,
  kindPEnergy: (known, i) => habitOf(known, i).pEnergy,
  earlyNormals: ({ earlyNormals }) => earlyNormals,
  onEarlyNormals: ({ shapes, earlyInterval }, i) => shapes.intervals[i] / earlyInterval,
  oddCompany: ({ oddCompany }, i) => oddCompany[i],
};

/** Whether a beat is ventricular, by its shape and timing beside the patient's normal beats. */
export const ventricularModel = new Decision('ventricular', FEATURES, trees);

/** How much a beat's answer rests on the other beats of its kind. A second model did worse than this blend. */
const POOLING = 0.4;

const logOdds = (belief: number): number => Math.log((belief + 1e-4) / (1 - belief + 1e-4));

/** How likely each beat is to be ventricular. */
export function weighVentricular(shapes: Shapes, likeness: Likeness, judge: Judge): Float32Array {
  const { beats, kinds, isNormal, intervals, marks } = shapes;
  const rhythm = normalRhythm(intervals, isNormal);
  const early = intervals.filter((interval, i) => isNormal[i] && interval < 0.85 * rhythm.cycles[i]);
  const known: Known = {
    shapes,
    likeness,
    ...rhythm,
    oddCompany: movingMean(
      isNormal.map((_, i) => Number(!recurs(beats[i]))),
      6,
    ),
    earlyNormals: early.length / beats.length,
    earlyInterval: early.length >= 3 ? median(early) : NaN,
    habits: new Map(),
  };
  const beliefs = intervals.map((_, i) =>
    isPlainlyNormal(known, i) ? 0 : judge(ventricularModel, ventricularModel.describe(known, i), marks[i]),
  );
  for (const { members, contrast } of kinds) {
    // A few ventricular beats may be so like the normal ones as to fall in their family.
    if (contrast.likeness > 0.99) continue;
    const pooled = logOdds(members.reduce((sum, i) => sum + beliefs[i], 0) / members.length);
    for (const i of members) beliefs[i] = 1 / (1 + Math.exp(-POOLING * pooled - (1 - POOLING) * logOdds(beliefs[i])));
  }
  return beliefs;
}

function habitOf({ shapes, likeness, cycles, habits }: Known, beat: number): Habit {
  const kind = shapes.kindOf[beat];
  let habit = habits.get(kind);
  if (habit) return habit;
  const { intervals, pWaves } = shapes;
  const members = kind.members.slice(0, MOST_MEMBERS);
  const usual = median(members.map((i) => intervals[i]));
  const normalP = likeness.standardOf[beat].pWaves;
  // Products of different beats' P waves leave the noise out.
  const shared = members
    .slice(1)
    .map((i, k) => pWaves.against(i, pWaves.values, members[k]).cross / pWaves.against(i, normalP).other);
  habit = {
    prematurity: median(members.map((i) => intervals[i] / cycles[i])),
    compensation: median(members.map((i) => (intervals[i] + intervals[i + 1]) / cycles[i])),
    scatter: members.length >= 3 ? median(members.map((i) => Math.abs(intervals[i] - usual))) : NaN,
    pEnergy: median(shared),
  };
  habits.set(kind, habit);
  return habit;
}

/** As like the main shape as its neighbours are, and no more than a little early. Most beats are. */
function isPlainlyNormal({ shapes, likeness, cycles }: Known, i: number): boolean {
  const early = shapes.intervals[i] < 0.9 * cycles[i];
  const limit = early ? 0.01 : Math.min(0.08, 0.025 + 2 * likeness.usualDistances[i]);
  return shapes.kindOf[i].nearest === 0 && likeness.distances[i] < limit;
}

function normalRhythm(intervals: Float32Array, isNormal: Float32Array): Pick<Known, 'cycles' | 'unevenness'> {
  const between = isNormal.map((own, i) => (i > 0 ? own * isNormal[i - 1] : 0));
  const steps = intervals.map((interval, i) => (between[i - 1] ? Math.abs(interval / intervals[i - 1] - 1) : NaN));
  const unevenness = usualAmong(steps, between, 8);
  if (between.reduce((sum, own) => sum + own, 0) >= 5) return { cycles: usualAmong(intervals, between, 5), unevenness };
  // Unbroken bigeminy has no interval between normal beats, but there each pair of beats spans two cycles.
  const paired = intervals.map((interval, i) => (interval + intervals[i - 1]) / 2);
  return { cycles: movingQuantile(paired, 8, 0.5), unevenness };
}
