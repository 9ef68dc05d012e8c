import { HolterEventKind } from '@beatbox/contracts';
import type { RhythmStretch } from '../annotations';
import type { CountedBeats } from '../counted';
import { CRITERIA } from '../criteria';
import { forEachRun, round } from '../numbers';
import { meanRate, runningRates } from '../rates';
import { BEATLESS, covered, indexesWithin, only } from '../stretches';
import type { Study } from '../study';
import { findEctopy } from './ectopy';
import type { Visit } from './event';

/** An episode lasts until the rate is this far back, so that a rate that hovers at the limit is one episode. */
const HYSTERESIS = 3;
/** Puts a strip's middle this far into a beatless stretch, so that it shows the onset. */
const ONSET_SECONDS = 4;

/**
 * Visits every event of some kinds, and perhaps others, in no particular order. None is kept, since a fortnight can have
 * half a million.
 */
export function forEachEvent(
  { stretches, basis: { triageThresholds } }: Study,
  beats: CountedBeats,
  visit: Visit,
  { kinds = HolterEventKind.options, rates }: { kinds?: readonly HolterEventKind[]; rates?: Float32Array } = {},
): void {
  if (kinds.includes('pause')) findPauses(beats, visit);
  for (const kind of ['bradycardia', 'tachycardia'] as const) {
    if (kinds.includes(kind)) findRateEpisodes(beats, (rates ??= runningRates(beats)), kind, visit);
  }
  for (const origin of ['ventricular', 'supraventricular'] as const) {
    if (!kinds.some((kind) => kind.split('-').includes(origin))) continue;
    findEctopy(beats, origin, triageThresholds[`${origin}TachycardiaSeconds`], visit);
  }
  findRhythms(beats, stretches, visit);
}

function findPauses({ seconds, intervals }: CountedBeats, visit: Visit): void {
  for (let i = 1; i < intervals.length; i++) {
    const interval = intervals[i];
    if (!(interval >= CRITERIA.pauseSeconds)) continue;
    const timing = { seconds: seconds[i - 1], endSeconds: seconds[i], focusSeconds: seconds[i] - interval / 2 };
    visit({ kind: 'pause', ...timing, durationSeconds: interval, heartRate: null, rank: interval, members: 0 });
  }
}

/** An episode's rate is its most extreme. */
function findRateEpisodes(
  { seconds }: CountedBeats,
  rates: Float32Array,
  kind: 'bradycardia' | 'tachycardia',
  visit: Visit,
): void {
  const [sign, limit] = kind === 'bradycardia' ? [-1, CRITERIA.bradycardiaBelow] : [1, CRITERIA.tachycardiaAbove];
  const excess = (i: number): number => sign * (rates[i] - limit);
  forEachRun(
    rates.length,
    (i) => excess(i) > -HYSTERESIS,
    (from, to) => {
      while (from < to && excess(from) <= 0) from++;
      while (from < to && excess(to - 1) <= 0) to--;
      const durationSeconds = seconds[to - 1] - seconds[from];
      if (from === to || durationSeconds < CRITERIA.episodeSeconds) return;
      let peak = from;
      for (let i = from; i < to; i++) if (excess(i) > excess(peak)) peak = i;
      const timing = { seconds: seconds[from], endSeconds: seconds[to - 1], focusSeconds: seconds[peak] };
      visit({
        kind,
        ...timing,
        durationSeconds,
        heartRate: round(rates[peak]),
        rank: excess(peak),
        members: to - from,
      });
    },
  );
}

function findRhythms(beats: CountedBeats, stretches: readonly RhythmStretch[], visit: Visit): void {
  const artefact = only(stretches, ['artefact']);
  for (const stretch of stretches) {
    const { from, to, rhythm } = stretch;
    const durationSeconds = to - from - covered(artefact, from, to);
    if (rhythm === 'artefact' || round(durationSeconds, 3) <= 0) continue;
    const kind = rhythm === 'silence' ? 'asystole-or-lead-off' : rhythm;
    const event = { kind, seconds: from, endSeconds: to, durationSeconds, rank: durationSeconds } as const;
    if (BEATLESS.includes(rhythm)) {
      visit({ ...event, heartRate: null, members: 0, focusSeconds: Math.min(from + ONSET_SECONDS, (from + to) / 2) });
      continue;
    }
    const [first, end] = indexesWithin(beats.seconds, stretch);
    let cleanest = (first + end) >> 1;
    for (let i = first + 8; i < end - 8; i++) if (beats.noise[i] < beats.noise[cleanest]) cleanest = i;
    const focusSeconds = first < end ? beats.seconds[cleanest] : from;
    visit({ ...event, heartRate: meanRate(beats, first, end), members: end - first, focusSeconds });
  }
}
