import { DEFAULT_RATE_LIMITS, DEFAULT_TRIAGE_THRESHOLDS } from '@beatbox/contracts';
import type { Recording } from '../recording';
import type { BeatColumns, RhythmStretch } from './annotations';
import { CLASS_CODES } from './beat-series';
import { allocateBeats } from './counted';
import { type Basis, startStudy, type Study } from './study';

// Starting from known beats spares the cost of finding them in a signal.

export const steady = (count: number, interval: number): number[] => Array<number>(count).fill(interval);

export function series(intervals: readonly number[]): BeatColumns {
  const beats = allocateBeats(intervals.length + 1);
  beats.seconds[0] = 0.5;
  intervals.forEach((interval, i) => (beats.seconds[i + 1] = beats.seconds[i] + interval));
  return beats;
}

/** A letter for each beat after a first normal one: N and P (paced) come after 1 s, S and V after `early`, and a digit is an N after that many seconds. */
export function spelled(letters: string, early = 0.5): BeatColumns {
  const beats = series([...letters].map((letter) => Number(letter) || ('SV'.includes(letter) ? early : 1)));
  [...letters].forEach((letter, i) => {
    if (letter === 'S' || letter === 'V' || letter === 'Q') beats.classes[i + 1] = CLASS_CODES[letter];
    beats.paced[i + 1] = Number(letter === 'P');
  });
  return beats;
}

export function studyOf(beats: BeatColumns, stretches: RhythmStretch[] = [], basis: Partial<Basis> = {}): Study {
  return startStudy(
    { beats, stretches },
    {
      durationSeconds: Math.ceil((beats.seconds.at(-1) ?? 60) + 0.5),
      leads: ['II'],
      rateLimits: DEFAULT_RATE_LIMITS,
      triageThresholds: DEFAULT_TRIAGE_THRESHOLDS,
      startMinuteOfHour: 0,
      analysisVersion: 'test',
      ...basis,
    },
  );
}

export function flatRecording({ basis }: Study): Recording {
  return {
    leads: ['II'],
    sampleRate: 20,
    sampleCount: 20 * basis.durationSeconds,
    read: async (_: number, count: number) => [new Float32Array(count)],
  } as Partial<Recording> as Recording;
}
