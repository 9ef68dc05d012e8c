import { Decision, type Features, type Judge } from '../../learning';
import trees from '../../learning/models/supraventricular.generated';
import { meanOf, median, movingMean, quantile } from '../numbers';
import { usualAmong, type Likeness } from './likeness';
import type { Shapes } from './shapes';
import { mayBeEarly, measureTiming, prematureModel, TIMING_FEATURES, type Spell, type Timing } from './timing';

interface Given {
  shapes: Shapes;
  likeness: Likeness;
  timing: Timing;
  ventricular: Float32Array;
}

/** What follows from the beliefs so far: which beats are sinus, and so what their cycle and P wave are. */
interface Known extends Given {
  beliefs: Float32Array;
  company: Float32Array;
  cycles: Float32Array;
  /** How far the sinus cycles nearby lie from `cycles`, as a share. */
  sway: Float32Array;
  /** The mean P waves of the sinus beats, of the ectopic ones, and of those that end the longest intervals. */
  sinusP: Float32Array;
  ectopicP: Float32Array;
  slowP: Float32Array;
  /** Each P wave's distance from the sinus one, and that which is usual for the sinus beats nearby. */
  pDistances: Float32Array;
  usualPDistances: Float32Array;
  /** The median distance from `slowP` of the P waves that it was made of. */
  slowPDistance: number;
  spells: Map<Spell, { belief: number; pDistance: number }>;
}

const spellMean = ({ spells, timing }: Known, i: number, key: 'belief' | 'pDistance'): number =>
  spells.get(timing.spellOf[i])?.[key] ?? NaN;

const FEATURES: Features<Known> = {
  ...TIMING_FEATURES,
  belief: ({ beliefs }, i) => beliefs[i],
  lastBelief: ({ beliefs }, i) => beliefs[i - 1],
  nextBelief: ({ beliefs }, i) => beliefs[i + 1],
  secondBelief: ({ beliefs }, i) => Math.max(beliefs[i - 2], beliefs[i + 2]),
  company: ({ company }, i) => company[i],
  spellBelief: (known, i) => spellMean(known, i, 'belief'),
  onSinus: ({ timing, cycles }, i) => timing.intervals[i] / cycles[i],
  nextOnSinus: ({ timing, cycles }, i) => timing.intervals[i + 1] / cycles[i],
  earlyForSway: ({ timing, cycles, sway }, i) => (1 - timing.intervals[i] / cycles[i]) / (sway[i] + 0.005),
  sway: ({ sway }, i) => sway[i],
  pDistance: ({ pDistances }, i) => pDistances[i],
  usualPDistance: ({ usualPDistances }, i) => usualPDistances[i],
  unusualP: ({ pDistances, usualPDistances }, i) => pDistances[i] / usualPDistances[i],
  lastUnusualP: ({ pDistances, usualPDistances }, i) => pDistances[i - 1] / usualPDistances[i],
  nextUnusualP: ({ pDistances, usualPDistances }, i) => pDistances[i + 1] / usualPDistances[i],
  spellUnusualP: (known, i) => spellMean(known, i, 'pDistance') / known.usualPDistances[i],
  pCorrelation: ({ shapes, sinusP }, i) => shapes.pWaves.against(i, sinusP).correlation,
  pBestLead: ({ shapes, sinusP }, i) => shapes.pWaves.against(i, sinusP).best,
  pGrowth: ({ shapes, sinusP }, i) => {
    const { own, other } = shapes.pWaves.against(i, sinusP);
    return own / other;
  },
  likeEctopicP: ({ shapes, ectopicP }, i) => shapes.pWaves.against(i, ectopicP).correlation,
  leaning: ({ shapes, pDistances, ectopicP }, i) => pDistances[i] - shapes.pWaves.against(i, ectopicP).distance,
  unlikeSlowP: ({ shapes, slowP, slowPDistance }, i) => shapes.pWaves.against(i, slowP).distance / slowPDistance,
  slowPDistance: ({ slowPDistance }) => slowPDistance,
  pFromLast: ({ shapes }, i) => shapes.pWaves.between(i, i - 1),
  pFromNext: ({ shapes }, i) => shapes.pWaves.between(i, i + 1),
  distance: ({ likeness }, i) => likeness.distances[i],
  unusualDistance: ({ likeness }, i) => likeness.distances[i] / likeness.usualDistances[i],
  lastDistance: ({ likeness }, i) => likeness.distances[i - 1],
  growth: ({ likeness }, i) => likeness.growth[i],
  ventricular: ({ ventricular }, i) => ventricular[i],
  noise: ({ shapes }, i) => shapes.beats[i].noise,
  leastBelief: ({ shapes: { beats } }, i) => Math.min(beats[i].belief, beats[i - 1]?.belief),
};

/** Whether a beat is supraventricular, by its timing and P wave beside those of the beats that seem to be sinus. */
export const supraventricularModel = new Decision('supraventricular', FEATURES, trees);

/** Beats that are less likely than this get no further look. */
const FAINTEST_BELIEF = 0.008;

/** How likely each beat is to be supraventricular, given how likely it is to be ventricular. */
export function weighSupraventricular(
  shapes: Shapes,
  likeness: Likeness,
  ventricular: Float32Array,
  judge: Judge,
): Float32Array {
  const timing = measureTiming(shapes.intervals, ventricular.map(Math.round));
  const given = { shapes, likeness, timing, ventricular };
  const beliefs = shapes.intervals.map((_, i) =>
    mayBeEarly(timing, i) ? judge(prematureModel, prematureModel.describe(given, i), shapes.marks[i]) : 0,
  );
  if (!beliefs.some((belief) => belief > FAINTEST_BELIEF)) return beliefs;
  const known = infer(given, beliefs);
  return beliefs.map((belief, i) =>
    belief > FAINTEST_BELIEF
      ? judge(supraventricularModel, supraventricularModel.describe(known, i), shapes.marks[i])
      : belief,
  );
}

function infer(given: Given, beliefs: Float32Array): Known {
  const { conducted, ventricular, spellOf } = given.timing;
  const { pWaves } = given.shapes;
  const sinus = beliefs.map((belief, i) => (ventricular[i] ? 0 : (1 - belief) ** 2));
  const between = sinus.map((share, i) => (i > 0 ? share * sinus[i - 1] : 0));
  // In unbroken bigeminy, the return cycles are all that is seen of the sinus node.
  const cycles = usualAmong(conducted, between.filter((share) => share > 0.5).length >= 5 ? between : sinus, 4);

  const longest = quantile(conducted, 0.88);
  const slow = conducted.map((interval) => Number(interval >= longest));
  const [sinusP, slowP] = [pWaves.mean(sinus), pWaves.mean(slow)];
  const ectopicP = pWaves.mean(beliefs.map((belief) => (belief > 0.1 ? belief : 0)));
  const pDistances = beliefs.map((_, i) => pWaves.against(i, sinusP).distance);

  const spells: Known['spells'] = new Map();
  for (let i = 0; i < beliefs.length; i = spellOf[i].to) {
    const { from, to } = spellOf[i];
    spells.set(spellOf[i], { belief: meanOf(beliefs, from, to), pDistance: meanOf(pDistances, from, to) });
  }
  return {
    ...given,
    beliefs,
    company: movingMean(beliefs, 20),
    cycles,
    sway: usualAmong(
      conducted.map((interval, i) => Math.abs(interval / cycles[i] - 1)),
      between,
      12,
      0.7,
    ),
    sinusP,
    ectopicP,
    slowP,
    pDistances,
    usualPDistances: usualAmong(pDistances, sinus, 8),
    slowPDistance: median(slow.map((isSlow, i) => (isSlow ? pWaves.against(i, slowP).distance : NaN))),
    spells,
  };
}
