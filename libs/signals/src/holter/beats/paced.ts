import { Decision, type Judge } from '../../learning';
import trees from '../../learning/models/paced.generated';
import { median, range } from '../numbers';
import { RATE, samples } from './block';
import { contrast } from './portrait';
import type { Kind, Shapes } from './shapes';
import { sharpestBend, type Original } from './signals';

/** The sharpest bend at the start of a beat, in the lead where it stands out most. */
interface Spike {
  /** Over the bends between beats, and over those in the rest of the complex. */
  overBackground: number;
  overComplex: number;
  /** Over the steepest slope beside it, which makes it a measure of how narrow it is. */
  overSlope: number;
  /** The size of the complex that follows, over what comes before the spike, and over the size of the whole. */
  quietBefore: number;
  shareAfter: number;
  /** How broad the complex that follows is, and in how many samples its furthest point comes. */
  breadthAfter: number;
  lag: number;
  /** Samples from the beat's first stroke. */
  offset: number;
}

interface Known {
  kind: Kind;
  shapes: Shapes;
  spikes: Spike[];
}

const MOST_BEATS = 9;
/** The spike is over this long after its peak, and the complex that it starts lasts about this long. */
const [SPIKE, COMPLEX] = [samples(0.024), samples(0.18)];
const [BEFORE, AFTER] = [samples(0.12), samples(0.04)];
/** A pacemaker seldom drives the heart faster, and a tachycardia must never be put down to one. */
const SHORTEST_INTERVAL = samples(0.45);
/** A shape that comes less often takes the answer of one that is like it. */
const FEWEST_BEATS = 4;

const typical =
  (key: keyof Spike) =>
  ({ spikes }: Known) =>
    median(spikes.map((spike) => spike[key]));

/** Whether the beats of one shape are paced. */
export const pacedModel = new Decision<Known>(
  'paced',
  {
    overBackground: typical('overBackground'),
    overComplex: typical('overComplex'),
    overSlope: typical('overSlope'),
    quietBefore: typical('quietBefore'),
    shareAfter: typical('shareAfter'),
    breadthAfter: typical('breadthAfter'),
    lag: typical('lag'),
    offsetScatter: (known) => {
      const usual = typical('offset')(known);
      return median(known.spikes.map(({ offset }) => Math.abs(offset - usual)));
    },
    pWave: ({ kind: { members }, shapes }) =>
      median(members.slice(1, MOST_BEATS).map((i, k) => shapes.pWaves.between(i, members[k]))),
    rebound: ({ kind }) => kind.rebound,
    intervalScatter: ({ kind, shapes: { intervals } }) => {
      const own = kind.members.slice(0, 4 * MOST_BEATS).map((i) => intervals[i]);
      return median(own.map((interval, i) => Math.abs(interval - own[i - 1])));
    },
  },
  trees,
);

/** Marks with 1 the beats whose ventricles a pacemaker drives. */
export function markPaced(shapes: Shapes, originals: readonly Original[], judge: Judge): Uint8Array {
  const paced = new Uint8Array(shapes.beats.length);
  const pacedKinds = shapes.kinds.filter((kind) => {
    const { members, interval } = kind;
    if (members.length < FEWEST_BEATS || !(interval > SHORTEST_INTERVAL)) return false;
    const stride = Math.ceil(members.length / MOST_BEATS);
    const chosen = members.filter((_, i) => i % stride === 0);
    const spikes = chosen.map((i) => spikeOf(shapes, originals, i));
    const row = pacedModel.describe({ kind, shapes, spikes }, 0);
    return judge(pacedModel, row, shapes.marks[members[members.length >> 1]]) > 0.5;
  });
  for (const kind of shapes.kinds) {
    const isRare = kind.members.length < FEWEST_BEATS;
    if (
      !pacedKinds.some(
        (other) =>
          other === kind ||
          (isRare && kind.interval > 0.85 * other.interval && contrast(kind.portrait, other.portrait).likeness > 0.85),
      )
    )
      continue;
    // An early beat is the heart's own, whatever it looks like.
    const shortest = Math.max(SHORTEST_INTERVAL, 0.85 * kind.interval) / RATE;
    for (const i of kind.members) paced[i] = Number(!(shapes.intervals[i] < shortest));
  }
  return paced;
}

function spikeOf({ leads, marks }: Shapes, originals: readonly Original[], beat: number): Spike {
  const mark = Math.round(marks[beat]);
  const from = Math.max(0, mark - BEFORE);
  const spikes = originals.map((original, lead): Spike => {
    const { shape } = leads[lead];
    const { size, at } = sharpestBend(original, from, mark + AFTER);
    const [start, end] = [at + SPIKE, at + COMPLEX];
    const steepest = (first: number, last: number): number => {
      let slope = 0;
      for (let i = first; i < last; i++) slope = Math.max(slope, Math.abs(shape[i + 1] - shape[i - 1]));
      return slope;
    };
    const level = shape[at - SPIKE];
    let furthest = start;
    for (let i = start; i < end; i++) if (Math.abs(shape[i] - level) > Math.abs(shape[furthest] - level)) furthest = i;
    const after = range(shape, start, end);
    return {
      overBackground: size / sharpestBend(original, end, end + COMPLEX).size,
      overComplex: size / sharpestBend(original, start, end).size,
      overSlope: size / steepest(at - SPIKE, start),
      quietBefore: after / range(shape, at - 3 * SPIKE, at - SPIKE + 1),
      shareAfter: after / range(shape, at - SPIKE, end),
      breadthAfter: after / steepest(start + 1, end),
      lag: furthest - at,
      offset: at - marks[beat],
    };
  });
  const prominence = ({ overComplex, overBackground, shareAfter }: Spike): number =>
    Math.min(overComplex, overBackground) * shareAfter || 0;
  return spikes.reduce((best, spike) => (prominence(spike) > prominence(best) ? spike : best));
}
