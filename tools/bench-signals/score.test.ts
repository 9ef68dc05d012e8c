import { describe, expect, it } from '@jest/globals';
import type { Beat, BeatClass } from '@beatbox/contracts';
import { wrongHeadlines } from './headlines';
import { scoreRecord } from './score';

const beats = (text: string): Beat[] =>
  text.split(' ').map((beat) => ({ class: beat[0] as BeatClass, seconds: Number(beat.slice(1)) }));
const none = { fibrillation: [], flutterWaves: [] };

describe('scoring', () => {
  it('matches a label with one beat only, within 150 ms', () => {
    const score = scoreRecord({ ...none, beats: beats('N1 N2 N3') }, beats('N0.9 N1.05 N2.14 N3.16'), []);
    expect(score.beats).toEqual({ hit: 2, missed: 1, false: 2 });
  });

  it('counts a missed or false ventricular beat, but not a fusion beat or flutter waves', () => {
    const labels = { ...none, beats: beats('V1 V2 N3 Q4 V5'), flutterWaves: [{ from: 7, to: 9 }] };
    const score = scoreRecord(labels, beats('V1 N2 V3 V4 V6 V8'), []);
    expect(score.ventricular).toEqual({ hit: 1, missed: 2, false: 2 });
  });

  it('scores fibrillation by time', () => {
    const score = scoreRecord({ ...none, beats: [], fibrillation: [{ from: 10, to: 50 }] }, [], [{ from: 20, to: 55 }]);
    expect(score.fibrillation).toEqual({ hit: 30, missed: 10, false: 5 });
  });
});

describe('headlines', () => {
  const labelled = beats([...'VVV', ...'S'.repeat(20), ...'N'.repeat(77)].map((kind, i) => `${kind}${i}`).join(' '));
  const labels = { ...none, beats: labelled, namesRhythms: true };
  const report = (ventricular: number, supraventricular: number, runs: number, episodes: number) => ({
    ventricular: { burdenPercent: ventricular, runs },
    supraventricular: { burdenPercent: supraventricular, runs: 0 },
    atrialFibrillation: { episodes },
  });

  it('allows a burden to be one point or a fifth off, and no more', () => {
    expect(wrongHeadlines(labels, report(4, 16, 1, 0))).toEqual([]);
    expect(wrongHeadlines(labels, report(4.1, 15.9, 1, 0))).toEqual(['V burden', 'S burden']);
  });

  it('judges runs always, and fibrillation only where rhythms are labelled', () => {
    expect(wrongHeadlines(labels, report(3, 20, 0, 1))).toEqual(['V runs', 'AF']);
    expect(wrongHeadlines({ ...labels, namesRhythms: false }, report(3, 20, 0, 1))).toEqual(['V runs']);
  });
});
