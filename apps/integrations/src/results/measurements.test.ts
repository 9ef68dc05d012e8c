import type { FindingsSummary } from '@beatbox/contracts';
import { expect, it } from '@jest/globals';
import { cautionsOf, measurementsOf } from './measurements';

const none = { episodes: 0, totalSeconds: 0 };
const noEctopy = { beats: 0, couplets: 0, runs: 0, burdenPercent: 0 };
const first: FindingsSummary = {
  ...{ type: 'holter', durationSeconds: 90, leads: ['II'], unreadablePercent: 0, beatCount: 0, suggestions: [] },
  ...{ bradycardia: none, tachycardia: none, ventricular: noEctopy, supraventricular: noEctopy, variability: null },
  heartRate: { min: 0, mean: 0, max: 0, minAtSeconds: 0, maxAtSeconds: 0 },
  pauses: { count: 0, longestSeconds: null },
  atrialFibrillation: { ...none, burdenPercent: 0 },
};
const figures = (findings: FindingsSummary): Record<string, number> =>
  Object.fromEntries(measurementsOf(findings).map(({ code, value }) => [code, value]));

it('gives the figures and warnings of a recording that is all ventricular fibrillation, and no rate', () => {
  const findings: FindingsSummary = {
    ...first,
    ventricularFibrillation: { episodes: 1, totalSeconds: 90 },
    paced: { beats: 0, burdenPercent: 0 },
    suggestions: ['ventricular-fibrillation'],
    notAssessed: ['st-segment', 'av-block'],
    analysisVersion: '2.0',
  };
  expect(figures(findings)).toMatchObject({ 'vf-episodes': 1, 'vf-duration': 90, 'paced-beats': 0 });
  expect(measurementsOf(findings).filter(({ unit }) => unit === '/min')).toEqual([]);
  expect(cautionsOf(findings)).toEqual([
    'Critical: ventricular-fibrillation',
    'Not assessed by the analysis (version 2.0): st-segment, av-block',
  ]);
});

it('gives no count of what the first analysis did not look for', () => {
  expect(Object.keys(figures(first)).filter((code) => /^(vf|paced|sustained)-/.test(code))).toEqual([]);
});

it('warns of what a supplied analysis may not have assessed', () => {
  expect(cautionsOf({ type: 'supplied', summary: 'Rare ectopy.' })).toEqual([
    expect.stringMatching(/^Not assessed.*ST segment, AV block/),
  ]);
});
