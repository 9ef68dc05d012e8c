import { DEFAULT_TRIAGE_THRESHOLDS, HolterFindings } from '@beatbox/contracts';
import { describe, expect, it } from '@jest/globals';
import { CLASS_CODES } from './beat-series';
import { allocateBeats } from './counted';
import { derive } from './derive';
import { series, spelled, steady, studyOf } from './study.fixtures';
import { buttonPresses } from './symptoms';

const findingsOf = (...study: Parameters<typeof studyOf>) => HolterFindings.parse(derive(studyOf(...study)).findings);
const N = (count: number): string => 'N'.repeat(count);

describe('triage', () => {
  it.each([
    ['sinus rhythm', N(60), 'routine', []],
    ['a pause of 5 s', `${N(30)}5${N(30)}`, 'notable', ['long-pause']],
    ['a pause of 6 s', `${N(30)}6${N(30)}`, 'critical', ['critical-pause', 'long-pause']],
    ['29.5 s of ventricular tachycardia', N(300) + 'V'.repeat(60) + N(300), 'notable', ['ventricular-run']],
    [
      '30 s of it',
      N(300) + 'V'.repeat(61) + N(300),
      'critical',
      ['sustained-ventricular-tachycardia', 'ventricular-run'],
    ],
    [
      '30 s of supraventricular tachycardia',
      N(30) + 'S'.repeat(61) + N(30),
      'notable',
      ['sustained-supraventricular-tachycardia'],
    ],
    ['a ventricular burden over 10%', `${N(7)}V`.repeat(9), 'notable', ['ventricular-burden']],
  ])('rates %s', (_, letters, triage, suggestions) => {
    expect(findingsOf(spelled(letters))).toMatchObject({ triage, suggestions });
  });

  it('goes by the thresholds of the lab, and states them', () => {
    const triageThresholds = {
      ...DEFAULT_TRIAGE_THRESHOLDS,
      criticalPauseSeconds: 4,
      ventricularTachycardiaSeconds: 10,
    };
    const findings = findingsOf(spelled(`${N(200)}4${N(30)}${'V'.repeat(22)}${N(30)}`), [], { triageThresholds });
    expect(findings.suggestions.slice(0, 2)).toEqual(['sustained-ventricular-tachycardia', 'critical-pause']);
    expect(findings.criteria?.triageThresholds).toEqual(triageThresholds);
  });

  it.each([
    ['ventricular-fibrillation', 'ventricular-fibrillation', 0],
    ['silence', 'asystole-or-lead-off', 100],
  ] as const)('is critical for a recording that is all %s', (rhythm, kind, unreadablePercent) => {
    const { findings, strips } = derive(studyOf(allocateBeats(0), [{ from: 0, to: 61, rhythm }]));
    expect(HolterFindings.parse(findings)).toMatchObject({
      ...{ triage: 'critical', suggestions: [kind], beatCount: 0, unreadablePercent },
      events: [{ kind, seconds: 0, durationSeconds: 61 }],
    });
    expect(strips.map((strip) => strip.kind)).toEqual([kind]);
  });
});

describe('rhythms', () => {
  it('follows a tachycardia through a misread beat and a moment of noise, but not through a return to sinus', () => {
    const beats = spelled(N(10) + 'V'.repeat(80) + N(10));
    beats.classes[40] = CLASS_CODES.N;
    const broken = findingsOf(beats, [{ from: 40.1, to: 41.2, rhythm: 'artefact' }]);
    expect(broken.ventricular).toMatchObject({ runs: 3, sustainedTachycardia: { episodes: 1, totalSeconds: 39.5 } });
    expect(findingsOf(spelled(`N${'V'.repeat(40)}`.repeat(3))).ventricular.sustainedTachycardia?.episodes).toBe(0);
  });

  it('follows a tachycardia whose intervals alternate about the limit through a misread beat', () => {
    const beats = series(steady(80, 0).map((_, i) => (i % 2 ? 0.66 : 0.48)));
    beats.classes.fill(CLASS_CODES.V)[40] = CLASS_CODES.N;
    expect(findingsOf(beats).ventricular).toMatchObject({ runs: 2, sustainedTachycardia: { episodes: 1 } });
  });

  it('takes frequent short runs in a fast sinus rhythm for no sustained tachycardia', () => {
    const beats = series(steady(200, 0.5));
    beats.classes.set(beats.classes.map((_, i) => (i % 5 ? CLASS_CODES.V : CLASS_CODES.N)));
    expect(findingsOf(beats).ventricular).toMatchObject({ runs: 40, sustainedTachycardia: { episodes: 0 } });
  });

  it('takes a slow ventricular rhythm for no tachycardia', () => {
    expect(findingsOf(spelled(N(5) + 'V'.repeat(60), 0.8)).ventricular.sustainedTachycardia?.episodes).toBe(0);
  });

  it('finds bigeminy and trigeminy from three ectopics on', () => {
    const findings = findingsOf(spelled(['NVNVNVNV', 'NVNV', 'NNVNNVNNV', 'NSNSNS', 'NVNSNV'].join(N(5))));
    expect(findings.ventricular).toMatchObject({
      bigeminy: { episodes: 1, totalSeconds: 4.5 },
      trigeminy: { episodes: 1, totalSeconds: 5 },
    });
    expect(findings.supraventricular).toMatchObject({ bigeminy: { episodes: 1 }, trigeminy: { episodes: 0 } });
  });

  it('counts paced beats, and leaves them out of variability', () => {
    expect(findingsOf(spelled(N(24) + 'P'.repeat(75)))).toMatchObject({
      paced: { beats: 75, burdenPercent: 75 },
      variability: null,
    });
  });

  it('counts no beat, pause or atrial rhythm within ventricular fibrillation', () => {
    const findings = findingsOf(spelled(N(99)), [
      { from: 10, to: 90, rhythm: 'atrial-fibrillation' },
      { from: 30, to: 60, rhythm: 'artefact' },
      { from: 30, to: 90, rhythm: 'ventricular-fibrillation' },
    ]);
    expect(findings).toMatchObject({
      ...{ beatCount: 40, unreadablePercent: 0, pauses: { count: 0 } },
      ventricularFibrillation: { episodes: 1, totalSeconds: 60 },
      atrialFibrillation: { episodes: 1, totalSeconds: 20 },
    });
  });
});

describe('the default strips', () => {
  it('put the most serious first, and show no moment twice', () => {
    const { strips } = derive(
      studyOf(spelled(`${N(20)}V${N(20)}VVVV${N(20)}7${N(40)}`), [
        { from: 90, to: 105, rhythm: 'ventricular-fibrillation' },
      ]),
    );
    expect(strips.map(({ kind }) => kind).slice(0, 3)).toEqual([
      'ventricular-fibrillation',
      'pause',
      'ventricular-run',
    ]);
    const middles = strips.map(({ from, to }) => (from + to) / 2).sort((a, b) => a - b);
    expect(Math.min(...middles.slice(1).map((middle, i) => middle - middles[i]))).toBeGreaterThanOrEqual(3.5);
  });

  it('show an ectopic only in clean signal', () => {
    const beats = spelled(`${N(20)}VVV${N(20)}3${N(20)}S${N(20)}S${N(20)}`);
    const shown = () => derive(studyOf(beats)).strips.find(({ kind }) => kind === 'supraventricular-beat')?.seconds;
    beats.noise[64] = 50;
    expect(shown()).toBe(beats.seconds[86]);
    beats.noise[85] = 50;
    expect(shown()).toBeUndefined();
  });
});

describe('symptoms', () => {
  it('are each given the rhythm within 45 s', () => {
    const symptoms = [10, 58, 200].map((seconds) => ({ seconds, text: 'Dizzy', source: 'diary' as const }));
    const { findings } = derive({ ...studyOf(series([...steady(100, 1), 4, ...steady(200, 0.75)])), symptoms });
    expect(findings.symptoms).toMatchObject([
      { events: [], heartRate: { min: 60, max: 60 } },
      { events: ['pause'] },
      { events: [], heartRate: { min: 80, max: 80 } },
    ]);
  });

  it("are told from a recorder's own notes, and a held button is one press", () => {
    const texts = [
      'Recording starts',
      'Marker',
      'Marker',
      'N',
      'Lead off',
      'Chest\npain',
      '(AFIB',
      'Battery low',
      '812',
    ];
    const { symptoms } = buttonPresses(
      texts.map((text, seconds) => ({ seconds, text })),
      60,
    );
    expect(symptoms.map(({ text }) => text)).toEqual(['Marker', 'Chest pain']);
  });

  it('keep the button presses when there are too many notes to list', () => {
    const notes = Array.from({ length: 300 }, (_, i) => ({
      seconds: 20 * i,
      text: i === 299 ? 'Button' : `Turned ${i}`,
    }));
    const { symptoms, leftOut } = buttonPresses(notes, 6000);
    expect([symptoms.length, leftOut, symptoms.at(-1)?.text]).toEqual([100, 200, 'Button']);
  });
});
