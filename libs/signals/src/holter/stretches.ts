import type { RhythmStretch } from './annotations';
import type { Stretch } from './beat-series';
import { clamp, firstAtOrAfter, round } from './numbers';

type Rhythm = RhythmStretch['rhythm'];

/** Times are whole milliseconds, so two that are closer than this are the same. */
export const HALF_TICK = 0.0005;

/** The rhythms in which no beat is counted. Where two overlap, the earlier in this list wins. */
export const BEATLESS: readonly Rhythm[] = ['ventricular-fibrillation', 'asystole', 'silence', 'artefact'];
/** These have beats, and go on under artefact. */
export const CONDUCTED: readonly Rhythm[] = ['av-block', 'atrial-flutter', 'atrial-fibrillation'];
export const UNREADABLE: readonly Rhythm[] = ['silence', 'artefact'];

export const only = (stretches: readonly RhythmStretch[], rhythms: readonly Rhythm[]): RhythmStretch[] =>
  stretches.filter(({ rhythm }) => rhythms.includes(rhythm));

/** Sorted, with those that touch made one. */
export function joined<S extends Stretch>(stretches: readonly S[]): S[] {
  const result: S[] = [];
  for (const stretch of stretches.toSorted((a, b) => a.from - b.from)) {
    const last = result.at(-1);
    if (last && stretch.from <= last.to) last.to = Math.max(last.to, stretch.to);
    else result.push({ ...stretch });
  }
  return result;
}

/** The index of the first that ends after a moment, among sorted stretches that don't overlap. */
function firstEndingAfter(stretches: readonly Stretch[], seconds: number): number {
  let low = 0;
  for (let high = stretches.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (stretches[middle].to <= seconds) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** What is left of `stretches` outside `holes`, which are sorted and don't overlap. */
export function without<S extends Stretch>(stretches: readonly S[], holes: readonly Stretch[]): S[] {
  return stretches.flatMap((stretch) => {
    const parts: S[] = [];
    let { from } = stretch;
    for (let i = firstEndingAfter(holes, from); i < holes.length && holes[i].from < stretch.to; i++) {
      if (holes[i].from > from) parts.push({ ...stretch, from, to: holes[i].from });
      from = holes[i].to;
    }
    return from < stretch.to ? [...parts, { ...stretch, from }] : parts;
  });
}

/** The seconds of a span that are covered by sorted stretches that don't overlap. */
export function covered(stretches: readonly Stretch[], from: number, to: number): number {
  let total = 0;
  for (let i = firstEndingAfter(stretches, from); i < stretches.length && stretches[i].from < to; i++) {
    total += Math.min(to, stretches[i].to) - Math.max(from, stretches[i].from);
  }
  return total;
}

/** In time order and in whole milliseconds. Only a conducted rhythm and artefact may still overlap. */
export function tidyStretches(stretches: readonly RhythmStretch[], duration: number): RhythmStretch[] {
  const place = (seconds: number): number => clamp(round(seconds, 3), 0, duration);
  const placed = stretches.map(({ from, to, rhythm }) => ({ from: place(from), to: place(to), rhythm }));
  let kept: RhythmStretch[] = [];
  for (const rhythm of [...BEATLESS, ...CONDUCTED]) {
    const stronger = joined(kept.filter((other) => other.rhythm !== 'artefact'));
    kept = kept.concat(without(joined(only(placed, [rhythm])), stronger));
  }
  return kept.sort((a, b) => a.from - b.from);
}

/** The beats after a stretch's start, up to and including its end. */
export function indexesWithin(seconds: Float64Array, { from, to }: Stretch): [first: number, end: number] {
  return [firstAtOrAfter(seconds, from + HALF_TICK), firstAtOrAfter(seconds, to + HALF_TICK)];
}
