import { type HolterEdit, HolterFindings } from '@beatbox/contracts';
import { describe, expect, it } from '@jest/globals';
import { readWfdbAnnotations } from '../../formats';
import { derive } from '../derive';
import type { Study } from '../study';
import { series, spelled, steady, studyOf } from '../study.fixtures';
import { applyEdits, EditError, StudyView } from '.';

const ALL = { fromIndex: 0, limit: 1e6 };
const N = (count: number): string => 'N'.repeat(count);
const after = (study: Study, ...edits: HolterEdit[]) => HolterFindings.parse(derive(applyEdits(study, edits)).findings);
const letters = (study: Study): string =>
  new StudyView(study)
    .beats(ALL)
    .items.map((beat) => beat.class)
    .join('');

describe('editing beats', () => {
  const study = studyOf(spelled(`${N(10)}VVV${N(10)}4${N(10)}`));

  it('makes each edit on the result of the last', () => {
    const findings = after(
      study,
      { op: 'add-beat', seconds: 24, class: 'V' },
      { op: 'relabel', seconds: [24, 11.5], class: 'S' },
      { op: 'remove-beats', seconds: [2.5] },
    );
    expect(findings).toMatchObject({
      ...{ beatCount: 35, ventricular: { beats: 2, runs: 0 }, supraventricular: { beats: 2 } },
      ...{ pauses: { count: 3, longestSeconds: 2 }, suggestions: [] },
    });
  });

  it('selects by class, time, interval and prematurity', () => {
    const early = studyOf(series([...steady(10, 1), 0.7, 1.3, ...steady(10, 1), 0.85, 1.15, ...steady(5, 1)]));
    const relabel = (filter: object): string =>
      letters(applyEdits(early, [{ op: 'relabel-matching', filter, class: 'S' }]));
    expect(relabel({ class: 'N', minPrematurity: 20 })).toBe(`${N(11)}S${N(18)}`);
    expect(relabel({ maxIntervalMs: 1000, fromSeconds: 15 })).toBe(`${N(23)}S${N(6)}`);
    expect(relabel({ minIntervalMs: 700, maxIntervalMs: 850, minNextIntervalMs: 1300 })).toBe(`${N(11)}S${N(18)}`);
  });

  it('splits the early beats from a template, which can then be relabelled or dropped as one', () => {
    const hidden = studyOf(series(Array.from({ length: 10 }, () => [...steady(8, 1), 0.6, 1.4]).flat()));
    const split = applyEdits(hidden, [{ op: 'split-template', template: 1 }]);
    const view = new StudyView(split);
    const { template } = view.matchingBeats({}, 'earliest', ALL).items[0];
    expect(view.templates(ALL).items.find(({ id }) => id === template)).toMatchObject({ beats: 10, class: 'N' });
    expect(after(split, { op: 'relabel-template', template, class: 'S' }).supraventricular.beats).toBe(10);
    expect(after(split, { op: 'remove-template', template }).beatCount).toBe(91);
  });

  it.each<[HolterEdit, RegExp]>([
    [{ op: 'relabel', seconds: [1.5, 1.502], class: 'V' }, /no beat at 1.502/],
    [{ op: 'add-beat', seconds: 1.55, class: 'V' }, /already a beat/],
    [{ op: 'add-beat', seconds: 500, class: 'V' }, /recording ends/],
    [{ op: 'remove-template', template: 99 }, /No beat/],
    [{ op: 'relabel-matching', filter: { class: 'Q' }, class: 'N' }, /No beat/],
    [{ op: 'set-rhythm', fromSeconds: 9, toSeconds: 9, rhythm: 'artefact' }, /end after/],
    [{ op: 'dismiss-event', kind: 'pause', seconds: 3 }, /No pause/],
    [{ op: 'set-strips', strips: [{ kind: 'atrial-fibrillation', seconds: 3 }] }, /no atrial-fibrillation/],
    [{ op: 'remove-symptom', seconds: 3 }, /no symptom/],
  ])('refuses %j, and names its place', (edit, message) => {
    const attempt = () => applyEdits(study, [{ op: 'remove-beats', seconds: [2.5] }, edit]);
    expect(attempt).toThrow(EditError);
    expect(attempt).toThrow(expect.objectContaining({ index: 1, message: expect.stringMatching(message) }));
  });
});

describe('editing rhythms', () => {
  const silent = studyOf(series([...steady(20, 1), 45, ...steady(20, 1)]), [{ from: 21, to: 65, rhythm: 'silence' }]);
  const set = (rhythm: Extract<HolterEdit, { op: 'set-rhythm' }>['rhythm'], fromSeconds: number, toSeconds: number) =>
    ({ op: 'set-rhythm', fromSeconds, toSeconds, rhythm }) as const;

  it('lets a person decide a silence either way, even by a rough mark', () => {
    expect(after(silent, set('asystole', 22, 64))).toMatchObject({
      ...{ asystole: { episodes: 1, totalSeconds: 44 }, asystoleOrLeadOff: { episodes: 0 } },
      ...{ pauses: { longestSeconds: 45 }, triage: 'critical', unreadablePercent: 0 },
    });
    expect(after(silent, set('artefact', 22, 64))).toMatchObject({ triage: 'routine', pauses: { count: 0 } });
  });

  it('neither settles a silence nor makes a pause of artefact when the whole is called sinus', () => {
    expect(after(silent, set('sinus', 0, 86))).toEqual(after(silent));
    const noisy = applyEdits(silent, [set('artefact', 21, 65)]);
    expect(after(noisy, set('sinus', 0, 86))).toEqual(after(noisy));
  });

  it('hides the beats under artefact, and gives them back with the rhythm', () => {
    const study = studyOf(spelled(`${N(10)}VVV${N(30)}`));
    const hidden = applyEdits(study, [set('artefact', 9, 14)]);
    expect(after(hidden)).toMatchObject({ ventricular: { beats: 0 }, pauses: { count: 0 }, suggestions: [] });
    expect(() => applyEdits(hidden, [{ op: 'remove-beats', seconds: [11] }])).toThrow(/no beat/);
    expect(after(hidden, set('sinus', 0, 20))).toEqual(after(study));
  });

  it('times fibrillation as it was marked, with no supraventricular beat in it', () => {
    expect(after(studyOf(spelled(`${N(20)}S${N(40)}`)), set('atrial-fibrillation', 10, 40))).toMatchObject({
      ...{ atrialFibrillation: { episodes: 1, totalSeconds: 30 }, supraventricular: { beats: 0 } },
      suggestions: ['atrial-fibrillation'],
    });
  });

  it('takes every kind of event away when it is dismissed', () => {
    const study = studyOf(spelled(`${N(20)}VNVNV${N(9)}SS${N(9)}5${N(9)}${'V'.repeat(70)}${N(99)}`), [
      { from: 110, to: 130, rhythm: 'atrial-fibrillation' },
      { from: 150, to: 170, rhythm: 'ventricular-fibrillation' },
    ]);
    const { events } = after(study);
    expect(new Set(events.map(({ kind }) => kind)).size).toBe(9);
    for (const { kind, seconds } of events) {
      expect(after(study, { op: 'dismiss-event', kind, seconds }).events).not.toContainEqual(
        expect.objectContaining({ kind, seconds }),
      );
    }
  });
});

describe('chosen strips', () => {
  it('keep their order and captions, follow their event, and lapse with it', () => {
    const chosen = applyEdits(studyOf(spelled(`${N(10)}VVVV${N(30)}`)), [
      {
        op: 'set-strips',
        strips: [
          { kind: 'chosen', seconds: 30, caption: 'At rest' },
          { kind: 'ventricular-run', seconds: 11 },
        ],
      },
    ]);
    const strips = (...edits: HolterEdit[]) => derive(applyEdits(chosen, edits)).strips;
    expect(strips()).toMatchObject([{ caption: 'At rest', heartRate: 60 }, { runBeats: 4 }]);
    expect(strips({ op: 'relabel', seconds: [10.5], class: 'V' })[1]).toMatchObject({ runBeats: 5 });
    expect(strips({ op: 'relabel', seconds: [11], class: 'N' })[1]).toMatchObject({ runBeats: 3 });
    expect(strips({ op: 'relabel', seconds: [11.5], class: 'N' })).toHaveLength(1);
  });
});

describe('a view of a study', () => {
  it('lists more than fifty events, sorted and paged', () => {
    const view = new StudyView(studyOf(series(Array.from({ length: 112 }, (_, i) => [1, 1, 2 + i / 100]).flat())));
    const page = view.events({ kinds: ['pause'], order: 'longest', fromIndex: 110, limit: 50 });
    expect(page).toMatchObject({
      total: 112,
      nextIndex: null,
      items: [{ durationSeconds: 2.01 }, { durationSeconds: 2 }],
    });
  });

  it('has bins and cells that select exactly the beats that they count', () => {
    const view = new StudyView(studyOf(series(Array.from({ length: 300 }, (_, i) => 0.6 + ((i * 7) % 13) / 100))));
    const { histogram, poincare, binMs } = view.intervals({});
    const count = (filter: object): number => view.matchingBeats(filter, 'time', ALL).total;
    for (const { intervalMs, N } of histogram)
      expect(count({ minIntervalMs: intervalMs, maxIntervalMs: intervalMs + binMs })).toBe(N);
    expect(poincare.reduce((sum, cell) => sum + cell.beats, 0)).toBe(299);
    for (const { intervalMs: x, nextIntervalMs: y, beats } of poincare) {
      expect(
        count({ minIntervalMs: x, maxIntervalMs: x + binMs, minNextIntervalMs: y, maxNextIntervalMs: y + binMs }),
      ).toBe(beats);
    }
  });

  it('exports beats and rhythms as WFDB annotations', () => {
    const study = studyOf(spelled('VP9SNN'), [
      { from: 12, to: 13.2, rhythm: 'atrial-fibrillation' },
      { from: 3, to: 9, rhythm: 'artefact' },
    ]);
    const read = readWfdbAnnotations(new StudyView(study).wfdb(200)).map(
      ({ sample, symbol, aux }) => `${sample} ${symbol}${aux}`,
    );
    expect(read.join()).toBe(
      '0 "## time resolution: 200,0 +(N,100 N,200 V,400 /,600 ~,1800 ~,2200 N,2300 S,2400 +(AFIB,2500 N,2640 +(N,2700 N',
    );
  });
});
