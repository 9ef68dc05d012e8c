import { type HolterEvent, type HolterFindings, notAssessedBy } from '@beatbox/contracts';
import type { RhythmStretch } from './annotations';
import type { CountedBeats } from './counted';
import { CRITERIA } from './criteria';
import { type EventTally, plainEvent, type Tallies } from './events';
import { percent, round } from './numbers';
import { extremes, hourly, meanRate, trend, unreadablePercent, variability } from './rates';
import { indexesWithin, only, UNREADABLE } from './stretches';
import type { Study } from './study';
import { triage } from './triage';

export function summarise(study: Study, beats: CountedBeats, rates: Float32Array, events: Tallies): HolterFindings {
  const { basis, stretches } = study;
  const { durationSeconds, leads, rateLimits, triageThresholds, analysisVersion } = basis;
  const beatCount = beats.seconds.length;
  const unreadable = only(stretches, UNREADABLE);
  const longestPause = events.pause.mostMarked().at(0)?.durationSeconds;
  const paced = sum(beats.paced, 0, beatCount);
  const readableSeconds = sum(beats.intervals, 0, beatCount);
  const burden = (rhythm: 'atrial-fibrillation' | 'atrial-flutter'): HolterFindings['atrialFibrillation'] => ({
    ...episodes(events[rhythm]),
    burdenPercent: percent(secondsFollowed(beats, only(stretches, [rhythm])), readableSeconds),
  });
  const notAssessed = notAssessedBy(analysisVersion);
  // A count of none would claim that something was looked for.
  const fibrillation = events['ventricular-fibrillation'];
  const knowsFibrillation = fibrillation.count > 0 || !notAssessed.includes('ventricular-fibrillation');

  const figures = {
    type: 'holter' as const,
    durationSeconds,
    leads,
    unreadablePercent: unreadablePercent(unreadable, 0, durationSeconds),
    beatCount,
    heartRate: overallRate(beats, rates),
    trend: trend(beats, durationSeconds),
    hourly: hourly(beats, unreadable, rates, durationSeconds, basis.startMinuteOfHour),
    pauses: { count: events.pause.count, longestSeconds: longestPause === undefined ? null : round(longestPause, 2) },
    bradycardia: episodes(events.bradycardia),
    tachycardia: episodes(events.tachycardia),
    ventricular: ectopy(events, 'ventricular', beatCount),
    supraventricular: ectopy(events, 'supraventricular', beatCount),
    atrialFibrillation: burden('atrial-fibrillation'),
    ...(events['atrial-flutter'].count > 0 && { atrialFlutter: burden('atrial-flutter') }),
    ...(events['av-block'].count > 0 && { avBlock: episodes(events['av-block']) }),
    ...(knowsFibrillation && { ventricularFibrillation: episodes(fibrillation) }),
    ...(events.asystole.count > 0 && { asystole: episodes(events.asystole) }),
    ...(knowsFibrillation && { asystoleOrLeadOff: episodes(events['asystole-or-lead-off']) }),
    ...((paced > 0 || !notAssessed.includes('pacing')) && {
      paced: { beats: paced, burdenPercent: percent(paced, beatCount) },
    }),
    variability: variability(beats),
    events: Object.values(events)
      .flatMap((tally) => tally.mostMarked())
      .sort((a, b) => a.seconds - b.seconds)
      .map(plainEvent),
    notAssessed,
    analysisVersion,
    criteria: { ...CRITERIA, longPauseSeconds: triageThresholds.longPauseSeconds, rateLimits, triageThresholds },
  };
  return { ...figures, ...triage(figures, basis) };
}

/** NaN counts as nothing. */
function sum(values: Float32Array | Uint8Array, from: number, to: number): number {
  let total = 0;
  for (let i = from; i < to; i++) total += values[i] || 0;
  return total;
}

function secondsFollowed({ seconds, intervals }: CountedBeats, stretches: readonly RhythmStretch[]): number {
  return stretches.reduce((total, stretch) => total + sum(intervals, ...indexesWithin(seconds, stretch)), 0);
}

function overallRate(beats: CountedBeats, rates: Float32Array): HolterFindings['heartRate'] {
  const mean = meanRate(beats, 0, rates.length) ?? 0;
  const range = extremes(beats, rates, 0, rates.length);
  if (!range) return { min: mean, mean, max: mean, minAtSeconds: 0, maxAtSeconds: 0 };
  return {
    min: Math.min(mean, round(rates[range.slowest])),
    mean,
    max: Math.max(mean, round(rates[range.fastest])),
    minAtSeconds: beats.seconds[range.slowest],
    maxAtSeconds: beats.seconds[range.fastest],
  };
}

function episodes(tally: EventTally): HolterFindings['bradycardia'] {
  return { episodes: tally.count, totalSeconds: round(tally.totalSeconds, 1) };
}

function ectopy(
  events: Tallies,
  origin: 'ventricular' | 'supraventricular',
  all: number,
): HolterFindings['ventricular'] {
  const couplets = events[`${origin}-couplet`];
  const runs = events[`${origin}-run`];
  const beats = events[`${origin}-beat`].beats + couplets.beats + runs.beats;
  return {
    ...{ beats, couplets: couplets.count, runs: runs.count, burdenPercent: percent(beats, all) },
    ...(runs.count > 0 && { longestRun: run(runs.mostMarked().at(0)), fastestRun: run(runs.fastestRun) }),
    sustainedTachycardia: episodes(events[`sustained-${origin}-tachycardia`]),
    bigeminy: episodes(events[`${origin}-bigeminy`]),
    trigeminy: episodes(events[`${origin}-trigeminy`]),
  };
}

function run(event?: HolterEvent): HolterFindings['ventricular']['longestRun'] {
  if (!event?.beats) return undefined;
  return { seconds: event.seconds, beats: event.beats, heartRate: event.heartRate };
}
