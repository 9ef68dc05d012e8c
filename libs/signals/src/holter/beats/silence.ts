import { cellOf, PAUSE_SECONDS, samples } from './block';
import type { Complex } from './families';

/** A stretch with no beat, long enough for a pause. */
export interface Silence {
  before: Complex;
  after: Complex;
  /** Its cells, without those that the two beats reach into. */
  from: number;
  to: number;
  /** The nearest beats on both sides. */
  around: readonly Complex[];
}

const NEIGHBOURS = 16;

export function silencesBetween(beats: readonly Complex[]): Silence[] {
  const silences: Silence[] = [];
  for (let next = 1; next < beats.length; next++) {
    const before = beats[next - 1];
    const after = beats[next];
    if (after.at - before.at < samples(PAUSE_SECONDS) - 2) continue;
    const around = beats.slice(Math.max(0, next - NEIGHBOURS), next + NEIGHBOURS);
    silences.push({ before, after, from: cellOf(before.at) + 2, to: cellOf(after.at) - 1, around });
  }
  return silences;
}

/** The samples between the T wave of the beat before and the P wave of the beat after. */
export const betweenWaves = ({ before, after }: Silence): [from: number, to: number] => [
  before.at + samples(0.5),
  after.at - samples(0.3),
];

export const isWithin = ({ at }: Complex, { before, after }: Silence): boolean => at > before.at && at < after.at;

export const outside = (silences: readonly Silence[], complexes: readonly Complex[]): Complex[] =>
  complexes.filter((complex) => !silences.some((silence) => isWithin(complex, silence)));

/** Under 3 s, a silence is as often a beat that was too small to see as it is a pause. */
export const isBrief = ({ before, after }: Silence): boolean => after.at - before.at < samples(3);
