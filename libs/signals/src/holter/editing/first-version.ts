import type { HolterFindings } from '@beatbox/contracts';
import { isDeepStrictEqual } from 'node:util';
import type { BeatColumns, RhythmStretch } from '../annotations';
import { decodeBeats } from '../beat-file';
import { countBeats } from '../counted';
import { CRITERIA } from '../criteria';
import { derive } from '../derive';
import { clamp, firstAtOrAfter, round } from '../numbers';
import { runningRates } from '../rates';
import { covered, HALF_TICK, joined } from '../stretches';
import { basisOf, startStudy, type Study } from '../study';
import { triage } from '../triage';

// The first version of the analysis kept only its beats and its findings, which list up to 50 events of a kind.

/** Listed lengths are rounded to this. */
const LISTED_SECONDS = 0.01;
const NOISY = 50;

/** The study that best explains what was kept. Its templates are the classes, since no shapes were. */
export function recoverStudy(beatFile: Uint8Array, findings: HolterFindings): Study {
  const beats = decodeBeats(beatFile);
  const artefact = unreadable(beats.seconds, findings);
  const study = startStudy(
    { beats, stretches: [...artefact, ...fibrillation(beats.seconds, artefact, findings)] },
    basisOf(findings),
  );
  markNoise(study, findings);
  return study;
}

/** A long interval was either a pause or unreadable. The hourly rows count the pauses, and the trend shows which. */
function unreadable(seconds: Float64Array, findings: HolterFindings): RhythmStretch[] {
  const { events, hourly, durationSeconds } = findings;
  const listed = events.filter(({ kind }) => kind === 'pause');
  const isListed = (i: number): boolean =>
    listed.some((pause) => Math.abs(pause.seconds - seconds[i - 1]) < 3 * HALF_TICK);
  const longestUnlisted = Math.min(...listed.map((pause) => pause.durationSeconds)) + LISTED_SECONDS;
  const length = (i: number): number => seconds[i] - seconds[i - 1];
  const isLong = (from: number, to: number): boolean => to - from > CRITERIA.pauseSeconds - HALF_TICK;

  const gaps = hourly.flatMap((hour, row) => {
    const long: number[] = [];
    const end = firstAtOrAfter(seconds, hourly[row + 1]?.seconds ?? Infinity);
    for (let i = firstAtOrAfter(seconds, hour.seconds); i < end; i++)
      if (isLong(seconds[i - 1], seconds[i])) long.push(i);
    const unlisted = long.filter((i) => !isListed(i));
    const pauses = unlisted
      .filter((i) => length(i) <= longestUnlisted)
      .map((i) => ({ i, doubt: doubtOfPause(seconds, i, findings.trend) }))
      .sort((a, b) => a.doubt - b.doubt)
      .slice(0, Math.max(0, hour.pauses - (long.length - unlisted.length)));
    const isPause = new Set(pauses.map(({ i }) => i));
    return unlisted.filter((i) => !isPause.has(i)).map((i) => [seconds[i - 1], seconds[i]]);
  });
  const ends = [
    [0, seconds[0]],
    [seconds[seconds.length - 1], durationSeconds],
  ].filter(([from, to]) => isLong(from, to));
  return joined([...gaps, ...ends].map(([from, to]) => ({ from, to, rhythm: 'artefact' })));
}

/** Low where the trend's rate is nearer to what it would be with the interval that ends at beat `index` than without. */
function doubtOfPause(
  seconds: Float64Array,
  index: number,
  { stepSeconds, heartRate }: HolterFindings['trend'],
): number {
  const step = Math.floor(seconds[index] / stepSeconds);
  let [count, total] = [0, 0];
  for (let i = Math.max(1, firstAtOrAfter(seconds, step * stepSeconds)); seconds[i] < (step + 1) * stepSeconds; i++) {
    if (seconds[i] - seconds[i - 1] >= CRITERIA.pauseSeconds) continue;
    count++;
    total += seconds[i] - seconds[i - 1];
  }
  const stored = heartRate[step];
  if (stored == null) return Infinity;
  const [withIt, withoutIt] = [
    (60 * (count + 1)) / (total + seconds[index] - seconds[index - 1]),
    (60 * count) / total,
  ];
  return Math.abs(withIt - stored) - (Math.abs(withoutIt - stored) || 0);
}

/** A listed episode's length left out what was unreadable within it. */
function fibrillation(
  seconds: Float64Array,
  artefact: readonly RhythmStretch[],
  { events, durationSeconds: end }: HolterFindings,
): RhythmStretch[] {
  return events
    .filter(({ kind }) => kind === 'atrial-fibrillation')
    .map(({ seconds: from, durationSeconds }) => {
      let to = from + durationSeconds;
      for (let last = from; to - last > LISTED_SECONDS && to < end;) {
        [last, to] = [to, from + durationSeconds + covered(artefact, from, to)];
      }
      // It ended on a beat, which its rounded length only comes near.
      const beat = seconds[firstAtOrAfter(seconds, to - LISTED_SECONDS)];
      return { from, to: beat < to + LISTED_SECONDS ? beat : to, rhythm: 'atrial-fibrillation' };
    });
}

/** A rate beyond its hour's lowest or highest was passed over as noisy, and must not become a record now. */
function markNoise(study: Study, { hourly }: HolterFindings): void {
  const beats = countBeats(study);
  const rates = runningRates(beats);
  const { noise }: BeatColumns = study.beats;
  for (let i = 0, row = 0; i < rates.length; i++) {
    while (beats.seconds[i] >= (hourly[row + 1]?.seconds ?? Infinity)) row++;
    const { min = null, max = null } = hourly[row] ?? {};
    if (rates[i] < (min ?? 0) - 1 || rates[i] > (max ?? Infinity) + 1) noise[beats.indexes[i]] = NOISY;
  }
}

/** These also hold what has no place in a recovered study: brief artefact, and fibrillation past the fiftieth episode. */
const PARTLY_PLACED = ['unreadablePercent', 'atrialFibrillation', 'variability'];

/**
 * Keeps the stored figures true through an edit. One that the edit did not move stays as it was stored, and one that is
 * only partly placed moves by as much as the edit moved it.
 */
export function carryOver(
  stored: HolterFindings,
  recovered: Study,
  edited: Study,
  derived: HolterFindings,
): HolterFindings {
  const before = derive(recovered).findings;
  const merged = merge(stored, before, derived, false) as HolterFindings;
  const { atrialFibrillation, variability, events } = derived;
  const figures = { ...merged, events, ...(edited.rhythmsReplaced && { atrialFibrillation, variability }) };
  // Rounding must not leave seconds of fibrillation where no episode is left.
  if (figures.atrialFibrillation.episodes === 0) figures.atrialFibrillation = atrialFibrillation;
  return { ...figures, ...triage(figures, edited.basis) };
}

function merge(stored: unknown, before: unknown, after: unknown, adds: boolean, key = ''): unknown {
  if (stored === undefined) return after;
  if (typeof stored === 'number' && typeof before === 'number' && typeof after === 'number') {
    if (!adds) return before === after ? stored : after;
    return clamp(round(stored + after - before, 2), 0, key.endsWith('Percent') ? 100 : Infinity);
  }
  // A rate and its time, or a run and its length, must come from one source.
  const isWhole = ['heartRate', 'longestRun', 'fastestRun'].includes(key) && !Array.isArray(after);
  if (
    isWhole ||
    !isObject(stored) ||
    !isObject(before) ||
    !isObject(after) ||
    ['events', 'suggestions'].includes(key)
  ) {
    return isDeepStrictEqual(before, after) ? stored : after;
  }
  const parts = Object.keys(after).map((part): [string, unknown] => [
    part,
    merge(stored[part], before[part], after[part], adds || PARTLY_PLACED.includes(part), part),
  ]);
  return Array.isArray(after) ? parts.map(([, value]) => value) : Object.fromEntries(parts);
}

const isObject = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null;
