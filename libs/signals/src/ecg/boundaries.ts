import { median, quantile } from '../holter/numbers';
import { CENTRE, type MedianBeat } from './median-beat';
import { average, best, type Leads, magnitude, samples, similarity, smooth, spatialVelocity } from './signal';

// Boundaries are global, as carts give them: found on all leads at once, and counted in samples of the median beat.

export interface Span {
  onset: number;
  end: number;
}

/** Waves smaller than this, in millivolts over all leads, can't be told from noise. */
const SMALLEST_P = 0.015;
const SMALLEST_T = 0.025;
/** In millivolts a second. Thresholds grow more slowly than the QRS does, or tall complexes would measure short. */
const USUAL_VELOCITY = 25;

/** The QRS runs outwards from its fastest point until the leads stay quiet. */
export function findQrs({ leads }: MedianBeat): Span | undefined {
  const softened = leads.map((lead) => average(lead, 4));
  const velocity = average(spatialVelocity(softened, 8), 4);
  const peak = best(CENTRE - samples(60), CENTRE + samples(60), (at) => velocity[at]);
  const noise = quantile(velocity.subarray(CENTRE - samples(250), CENTRE + samples(350)), 0.2);
  const fast = quantile(velocity.subarray(CENTRE - samples(60), CENTRE + samples(60)), 0.85);

  // A paced or blocked complex can rest on a plateau, which is quiet but far from the baseline.
  const size = magnitude(leads);
  const plateau = 0.6 * Math.max(...size.subarray(CENTRE - samples(80), CENTRE + samples(100)));

  const edge = (direction: 1 | -1, share: number, quietFor: number, ceiling: number): number | undefined => {
    // A steep ST segment, or a P wave that runs into the QRS, never goes quiet, so the bar is raised until it does.
    for (let threshold = noise + share * Math.sqrt(fast * USUAL_VELOCITY); threshold < 0.5 * fast; threshold *= 1.25) {
      let quiet = 0;
      for (let at = peak; Math.abs(at - CENTRE) < samples(direction > 0 ? 240 : 180); at += direction) {
        quiet = velocity[at] < threshold && size[at] < ceiling ? quiet + 1 : 0;
        if (quiet >= quietFor) return at - direction * quiet;
      }
    }
    return undefined;
  };
  const onset = edge(-1, 0.055, samples(12), plateau);
  if (onset === undefined) return undefined;
  // An ST segment can be raised as high as a plateau.
  let end = edge(1, 0.06, samples(20), plateau) ?? edge(1, 0.06, samples(20), Infinity);
  // So narrow a complex may be only a pacing spike, with a lull before the broad wave that it starts.
  if (end !== undefined && end - onset < samples(60)) end = edge(1, 0.06, samples(60), Infinity);
  if (end === undefined || end - onset < samples(50)) return undefined;

  // After a broad complex the ST segment can climb so steeply that the first lull is the top of the T wave. The QRS
  // ended where the leads passed the baseline, at the foot of that climb.
  let foot = end;
  while (foot > peak && size[foot - 1] <= size[foot]) foot--;
  const isClimb = end - foot > samples(40) && foot - onset > samples(80);
  return { onset, end: isClimb ? foot + samples(10) : end };
}

/** The T wave ends at the corner where its last steep limb meets the level that follows. */
export function findTEnd(beat: MedianBeat, qrs: Span): number | undefined {
  const nextQrs = qrs.onset + beat.after;
  // The latest believable end: a QTc of about 700 ms, and before the next complex.
  const limit = Math.round(
    Math.min(qrs.onset + 0.7 * Math.sqrt(beat.after * samples(1000)), nextQrs - samples(30), beat.leads[0].length - 1),
  );
  const from = qrs.end + samples(40);
  if (limit - from < samples(60)) return undefined;

  const leads = beat.leads.map((lead) => smooth(lead.slice().fill(lead[qrs.end], 0, qrs.end), 20));
  const level = isoelectric(beat.leads, qrs);
  const height = magnitude(leads.map((lead, index) => lead.map((value) => value - level[index])));
  const velocity = spatialVelocity(leads, 20);

  // The next P wave is kept out of the search where the rate leaves room.
  const latest = Math.round(
    Math.min(limit - samples(20), Math.max(nextQrs - samples(220), qrs.onset + 0.68 * beat.after)),
  );
  const isApex = (at: number): boolean => height[at] >= height[at - 1] && height[at] > height[at + 1];
  const apex = best(from, latest, (at) => (isApex(at) ? height[at] : 0));
  if (height[apex] < SMALLEST_T) return undefined;

  const lastLimb = Math.min(latest + samples(20), apex + samples(160));
  const falling = (at: number): number => (height[at + 1] < height[at] ? velocity[at] : 0);
  const steepest = best(apex, Math.min(limit - 1, lastLimb), falling);
  const trough = best(steepest, Math.min(limit, steepest + samples(140)), (at) => -height[at]);
  const beyond = Math.min(limit, steepest + samples(140), Math.max(trough + samples(20), steepest + samples(50)));
  const limb = leads.map((lead) => lead[steepest] - lead[beyond]);
  const wave = project(leads, limb);
  // The first knee is where the limb starts to flatten. The wave ends in the tail after it.
  const bend = knee(wave, steepest, beyond);
  return knee(wave, Math.max(steepest, bend - samples(6)), Math.min(beyond, bend + samples(60)));
}

/** The wave that stands out most before the QRS. It need not be a P wave. */
export interface AtrialWave {
  /** Only if the same wave comes at the same time before most beats, which rules out fibrillation. */
  onset?: number;
  /** Its height in each lead, in millivolts. */
  heights: number[];
}

export function findAtrialWave(beat: MedianBeat, qrs: Span, tEnd: number | undefined): AtrialWave | undefined {
  const previousT = Math.round((tEnd ?? qrs.onset + 0.55 * beat.before) - beat.before);
  const from = Math.max(qrs.onset - samples(440), previousT - samples(10), 0);
  const to = qrs.onset - samples(6);
  if (to - from < samples(70)) return undefined;

  const cut = (leads: Leads, first: number, last: number): Leads =>
    leads.map((lead) => levelled(smooth(lead.slice(first, last + 1), 12)));
  const leads = cut(beat.leads, from, to);
  const last = to - from;
  // How far each lead stands out from the line between its surroundings, a P wave's width apart.
  const bulge = (at: number): number[] => {
    const [a, b] = [Math.max(0, at - samples(60)), Math.min(last, at + samples(60))];
    return leads.map((lead) => lead[at] - lead[a] - ((lead[b] - lead[a]) * (at - a)) / (b - a));
  };
  const prominence = (at: number): number => Math.hypot(...bulge(at)) / Math.sqrt(leads.length);
  const apex = best(samples(20), last - samples(16), prominence);
  if (prominence(apex) < SMALLEST_P) return undefined;

  const [first, final] = [from + Math.max(0, apex - samples(80)), from + Math.min(last, apex + samples(80))];
  const model = cut(beat.leads, first, final);
  const likeness = beat.members.flatMap((member) => {
    // Each beat is part of the median, and among few beats would resemble it for that alone, so its share is removed.
    const own = cut(member, first, final);
    const whole = own.map((lead) => lead.every(Number.isFinite));
    const others = model.map((lead, index) => lead.map((value, at) => value - own[index][at] / beat.members.length));
    const keep = (all: Leads): Leads => all.filter((_, index) => whole[index]);
    return whole.includes(true) ? [similarity(keep(others), keep(own))] : [];
  });
  const found = { heights: bulge(apex) };
  // Fibrillation waves can line up by chance, so an irregular rhythm needs more proof.
  if (!(median(likeness) > (beat.irregular ? 0.8 : 0.55))) return found;

  // Seen along the P wave's own direction, noise in the other directions drops out.
  const start = Math.max(0, apex - samples(120));
  const wave = project(leads, found.heights);
  const base = Math.min(...wave.subarray(start, apex));
  let rising = apex;
  while (rising > start && wave[rising] - base > 0.4 * (wave[apex] - base)) rising--;
  const onset = from + knee(wave, Math.max(0, rising - samples(70)), Math.min(apex, rising + samples(4)));

  // So far ahead of the QRS and so close behind the T wave, it may as well be a U wave.
  return qrs.onset - onset > samples(300) && onset - previousT < samples(80) ? found : { ...found, onset };
}

/** Each lead's level just before the QRS. */
export function isoelectric(leads: Leads, qrs: Span): number[] {
  return leads.map((lead) => median(lead.subarray(qrs.onset - samples(14), qrs.onset)));
}

/** Where a wave sags furthest below the line between two of its points. It needs no threshold, and ignores drift. */
function knee(wave: Float64Array, from: number, to: number): number {
  const sag = levelled(wave.subarray(from, to + 1));
  return from + best(0, to - from, (at) => -sag[at]);
}

function project(leads: Leads, direction: readonly number[]): Float64Array {
  return leads[0].map((_, at) => leads.reduce((sum, lead, index) => sum + lead[at] * direction[index], 0));
}

/** Takes away the line between the ends. */
export function levelled(lead: Float64Array): Float64Array {
  const [first, last] = [lead[0], lead[lead.length - 1]];
  return lead.map((value, at) => value - first - ((last - first) * at) / (lead.length - 1));
}
