import type { Features } from '../../learning';
import { isElectrodePop } from './artefacts';
import type { Cuts, Match } from './cuts';
import type { Likeness, Standard } from './likeness';
import type { Shapes } from './shapes';

export interface ShapeKnown {
  shapes: Shapes;
  likeness: Likeness;
}

const match = ({ shapes, likeness }: ShapeKnown, i: number, part: keyof Standard): Match =>
  shapes[part].against(i, likeness.standardOf[i][part]);

/** How long the strokes of a complex last: the spread in time of their size, in samples. */
function spread({ weights, leads, length }: Cuts, beat: number, values: Float32Array, place: number): number {
  let total = 0;
  let first = 0;
  let second = 0;
  for (let lead = 0; lead < leads; lead++) {
    for (let i = 0; i < length; i++) {
      const energy = weights[beat * leads + lead] * values[(place * leads + lead) * length + i] ** 2;
      total += energy;
      first += energy * i;
      second += energy * i * i;
    }
  }
  return Math.sqrt(second / total - (first / total) ** 2);
}

/** The distance between the slopes up to the middle of the normal complex. An aberrant beat starts as a normal one does. */
function onsetDistance({ shapes: { slopes }, likeness }: ShapeKnown, beat: number): number {
  const { weights, leads, length, values } = slopes;
  const normal = likeness.standardOf[beat].slopes;
  let difference = 0;
  let energy = 0;
  for (let lead = 0; lead < leads; lead++) {
    for (let i = length >> 3; i < length >> 1; i++) {
      const own = values[(beat * leads + lead) * length + i];
      const other = normal[lead * length + i];
      difference += weights[beat * leads + lead] * (own - other) ** 2;
      energy += weights[beat * leads + lead] * (own * own + other * other);
    }
  }
  return difference / energy;
}

const ownSpread = ({ shapes: { slopes } }: ShapeKnown, i: number): number => spread(slopes, i, slopes.values, i);
const normalSpread = ({ shapes, likeness }: ShapeKnown, i: number): number =>
  spread(shapes.slopes, i, likeness.standardOf[i].slopes, 0);
const energyRatio = ({ own, other }: Match): number => own / other;

/** A beat's shape beside the patient's normal one, first on its own and then in the mean of its kind. */
export const SHAPE_FEATURES: Features<ShapeKnown> = {
  distance: ({ likeness }, i) => likeness.distances[i],
  unusualDistance: ({ likeness }, i) => likeness.distances[i] / likeness.usualDistances[i],
  correlation: (known, i) => match(known, i, 'qrs').correlation,
  bestLead: (known, i) => match(known, i, 'qrs').best,
  worstLead: (known, i) => match(known, i, 'qrs').worst,
  growth: ({ likeness }, i) => likeness.growth[i],
  slopeCorrelation: (known, i) => match(known, i, 'slopes').correlation,
  slopeBestLead: (known, i) => match(known, i, 'slopes').best,
  steeper: (known, i) => energyRatio(match(known, i, 'slopes')),
  broader: (known, i) => energyRatio(match(known, i, 'qrs')) / energyRatio(match(known, i, 'slopes')),
  breadth: (known, i) => match(known, i, 'qrs').own / match(known, i, 'slopes').own,
  onsetDistance,
  spread: ownSpread,
  moreSpread: (known, i) => ownSpread(known, i) / normalSpread(known, i),
  tChange: (known, i) => match(known, i, 'tWaves').residue / match(known, i, 'qrs').other,
  tCorrelation: (known, i) => match(known, i, 'tWaves').correlation,
  tGrowth: (known, i) => energyRatio(match(known, i, 'tWaves')),
  pCorrelation: (known, i) => match(known, i, 'pWaves').correlation,
  pGrowth: (known, i) => energyRatio(match(known, i, 'pWaves')),
  fromLast: ({ shapes }, i) => shapes.qrs.between(i, i - 1),
  fromNext: ({ shapes }, i) => shapes.qrs.between(i, i + 1),
  lastDistance: ({ likeness }, i) => likeness.distances[i - 1],
  nextDistance: ({ likeness }, i) => likeness.distances[i + 1],

  noise: ({ shapes }, i) => shapes.beats[i].noise,
  leastLead: ({ shapes }, i) => shapes.beats[i].least,
  shoulder: ({ shapes }, i) => shapes.beats[i].shoulder,
  belief: ({ shapes }, i) => shapes.beats[i].belief,
  pop: ({ shapes }, i) => Number(isElectrodePop(shapes.leads, shapes.beats[i])),

  kindSize: ({ shapes }, i) => Math.min(20, shapes.kindOf[i].members.length),
  kindShare: ({ shapes }, i) => shapes.kindOf[i].members.length / shapes.beats.length,
  kindFollowing: ({ shapes }, i) => shapes.kindOf[i].following,
  kindRebound: ({ shapes }, i) => shapes.kindOf[i].rebound,
  kindBreadth: ({ shapes }, i) => shapes.kindOf[i].breadth,
  kindLikeness: ({ shapes }, i) => shapes.kindOf[i].contrast.likeness,
  kindBestLead: ({ shapes }, i) => shapes.kindOf[i].contrast.bestLeadLikeness,
  kindSlopes: ({ shapes }, i) => shapes.kindOf[i].contrast.slopeLikeness,
  kindTaller: ({ shapes }, i) => shapes.kindOf[i].contrast.taller,
  kindBroader: ({ shapes }, i) => shapes.kindOf[i].contrast.broader,
  kindRepolarisation: ({ shapes }, i) => shapes.kindOf[i].contrast.repolarisation,
  kindPWave: ({ shapes }, i) => shapes.kindOf[i].contrast.pLikeness,
  mainLikeness: ({ shapes }, i) => shapes.kindOf[i].mainContrast.likeness,
  mainBroader: ({ shapes }, i) => shapes.kindOf[i].mainContrast.broader,
};
