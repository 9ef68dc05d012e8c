import type { HolterFindings } from '@beatbox/contracts';
import { describe, expect, it } from '@jest/globals';
import { firstDraft } from './first-draft';

const NONE = { episodes: 0, totalSeconds: 0 };
const QUIET: HolterFindings = {
  ...{ type: 'holter', durationSeconds: 86_400, leads: [], unreadablePercent: 0, beatCount: 100_000 },
  ...{ trend: { stepSeconds: 60, heartRate: [] }, hourly: [], events: [], suggestions: [], variability: null },
  heartRate: { min: 48, mean: 70, max: 131, minAtSeconds: 0, maxAtSeconds: 0 },
  pauses: { count: 0, longestSeconds: null },
  bradycardia: NONE,
  tachycardia: NONE,
  ventricular: { beats: 0, couplets: 0, runs: 0, burdenPercent: 0 },
  supraventricular: { beats: 1, couplets: 0, runs: 0, burdenPercent: 0.001 },
  atrialFibrillation: { ...NONE, burdenPercent: 0 },
};

describe('the first draft', () => {
  it('of a quiet Holter says what was found, and not that it is normal', () => {
    expect(firstDraft(QUIET).split('\n')).toEqual([
      'Recorded for 24 h.',
      'Mean heart rate 70 bpm, from 48 to 131.',
      'No atrial fibrillation was found.',
      'No ventricular ectopy was found.',
      '1 supraventricular ectopic beat (under 0.1%).',
    ]);
  });

  it('starts with a lethal rhythm, and denies nothing where no beat was read', () => {
    const heartRate = { ...QUIET.heartRate, mean: 0 };
    const ventricularFibrillation = { episodes: 1, totalSeconds: 300 };
    expect(firstDraft({ ...QUIET, durationSeconds: 300, beatCount: 0, heartRate, ventricularFibrillation })).toBe(
      'Ventricular fibrillation or flutter: 1 episode, 5 min in all.\nRecorded for 5 min.',
    );
  });

  it('gives the patterns of ectopy', () => {
    const ventricular = {
      beats: 1200,
      couplets: 2,
      runs: 1,
      burdenPercent: 1.2,
      longestRun: { seconds: 5, beats: 6, heartRate: 160 },
    };
    expect(firstDraft({ ...QUIET, ventricular })).toContain(
      '1,200 ventricular ectopic beats (1.2%), with 2 couplets, 1 run, the longest of 6 beats at 160 bpm.',
    );
  });

  it('is empty for a cart’s PDF', () => {
    expect(
      firstDraft({ type: 'ecg', durationSeconds: null, leads: [], derivedLeads: [], measured: null, cart: null }),
    ).toBe('');
  });
});
