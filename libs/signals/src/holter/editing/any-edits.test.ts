import { BeatClass, type HolterEdit, HolterFindings } from '@beatbox/contracts';
import { describe, expect, it } from '@jest/globals';
import { bytesSource } from '../../recording';
import { seededRandom } from '../../synthetic';
import { encodeBeats } from '../beat-file';
import { derive } from '../derive';
import { flatRecording, spelled, studyOf } from '../study.fixtures';
import { applyEdits, EditError, editHolter, openStudy, type StoredStudy, StudyView } from '.';
import { encodeAnnotations } from './study-files';

const ALL = { fromIndex: 0, limit: 1e6 };
const RHYTHMS = [
  'sinus',
  'atrial-fibrillation',
  'atrial-flutter',
  'ventricular-fibrillation',
  'av-block',
  'asystole',
  'artefact',
] as const;

function chance(seed: number) {
  const random = seededRandom(seed);
  const below = (limit: number): number => Math.floor(random.between(0, limit));
  return { below, pick: <Item>(items: readonly Item[]): Item => items[below(items.length)] };
}

function anyEdit(view: StudyView, duration: number, { below, pick }: ReturnType<typeof chance>): HolterEdit {
  const beats = view.beats(ALL).items;
  const some = (): number[] => Array.from({ length: 1 + below(5) }, () => pick(beats)?.seconds ?? 0);
  const [at, label] = [below(1000 * duration) / 1000, pick(BeatClass.options)];
  const template = pick(view.templates(ALL).items)?.id ?? 0;
  const filter = { fromSeconds: at, toSeconds: at + 30, minPrematurity: below(40) - 10 };
  const { kind, seconds } = pick(view.events({ ...ALL, order: 'time' }).items) ?? { kind: 'pause', seconds: 0 };
  const rhythm: HolterEdit = {
    op: 'set-rhythm',
    fromSeconds: at,
    toSeconds: Math.min(duration, at + below(60)),
    rhythm: pick(RHYTHMS),
  };
  return pick<HolterEdit>([
    { op: 'relabel', seconds: some(), class: label, paced: below(2) === 0 },
    { op: 'add-beat', seconds: at, class: label },
    { op: 'remove-beats', seconds: some() },
    { op: 'relabel-template', template, class: label },
    { op: 'split-template', template },
    { op: 'relabel-matching', filter, class: label },
    { op: 'remove-matching', filter },
    { op: 'group-matching', filter },
    { op: 'dismiss-event', kind, seconds },
    { op: 'add-symptom', seconds: at, text: 'Dizzy' },
    { op: 'set-strips', strips: [{ kind, seconds }] },
    rhythm,
    rhythm,
  ]);
}

function expectAgreement(findings: HolterFindings, view: StudyView): void {
  const beats = view.beats(ALL).items;
  const count = (label: BeatClass, among = beats): number => among.filter((beat) => beat.class === label).length;
  const { items: events, counts } = view.events({ ...ALL, order: 'time' });
  expect([findings.beatCount, findings.paced?.beats ?? 0]).toEqual([
    beats.length,
    beats.filter(({ paced }) => paced).length,
  ]);
  for (const [origin, label] of [
    ['ventricular', 'V'],
    ['supraventricular', 'S'],
  ] as const) {
    const [singles, couplets, runs] = (['beat', 'couplet', 'run'] as const).map((size) =>
      events.filter(({ kind }) => kind === `${origin}-${size}`),
    );
    expect(findings[origin]).toMatchObject({ beats: count(label), couplets: couplets.length, runs: runs.length });
    expect(singles.length + 2 * couplets.length + runs.reduce((sum, run) => sum + run.beats!, 0)).toBe(count(label));
  }
  findings.hourly.forEach((hour, row) => {
    const own = beats.filter(
      ({ seconds }) => seconds >= hour.seconds && seconds < (findings.hourly[row + 1]?.seconds ?? Infinity),
    );
    expect(hour).toMatchObject({ beats: own.length, ventricular: count('V', own), supraventricular: count('S', own) });
  });
  expect(findings.hourly.reduce((sum, hour) => sum + hour.pauses, 0)).toBe(counts.pause ?? 0);
  expect(findings.pauses.count).toBe(counts.pause ?? 0);
  for (const pause of events.filter(({ kind }) => kind === 'pause')) {
    const i = beats.findIndex(({ seconds }) => seconds === pause.seconds);
    expect(beats[i + 1].seconds - beats[i].seconds).toBeCloseTo(pause.durationSeconds, 1);
  }
  expect(events).toEqual(expect.arrayContaining(findings.events));
  expect(view.templates(ALL).items.reduce((sum, template) => sum + template.beats, 0)).toBe(beats.length);
}

describe.each(['this version', 'the first version'])('any edits of a study that %s analysed', (version) => {
  it.each([1, 2, 3, 4])(
    'keep the totals, hours and events true to the beats, and the analysis as it was, with seed %i',
    async (seed) => {
      const random = chance(seed);
      const letters = Array.from({ length: 60 }, () =>
        random.pick(['NNNNNN', 'NNNN', 'V', 'VVVV', 'NVNVNV', 'S', 'SS', '3', 'Q']),
      ).join('');
      const isFirst = version === 'the first version';
      const study = studyOf(spelled(letters), [{ from: 20, to: 50, rhythm: 'atrial-fibrillation' }], {
        startMinuteOfHour: 58,
        ...(isFirst && { analysisVersion: '1.0' }),
      });
      const first = derive(study);
      const stored: StoredStudy = {
        findings: first.findings,
        beats: bytesSource('beats', encodeBeats(first.beats)),
        annotations: isFirst ? null : bytesSource('annotations', encodeAnnotations(study)),
      };
      let inMemory = await openStudy(stored);
      const states: [StoredStudy, HolterFindings][] = [[stored, first.findings]];
      while (states.length < 20) {
        const [state] = states[states.length - 1];
        const edits = [anyEdit(new StudyView(inMemory), study.basis.durationSeconds, random)];
        const edited = await editHolter(state, flatRecording(study), edits).catch((error: unknown) => {
          if (!(error instanceof EditError)) throw error;
        });
        if (!edited) continue;
        const next = { ...stored, corrections: bytesSource('corrections', edited.corrections) };
        inMemory = applyEdits(inMemory, edits);
        expect((await openStudy(next)).beats).toEqual(inMemory.beats);
        expectAgreement(HolterFindings.parse(edited.findings), new StudyView(await openStudy(next)));
        states.push([next, edited.findings]);
      }
      // An undo goes back to an earlier state's files.
      for (const [state, findings] of states.reverse()) {
        expect((await editHolter(state, flatRecording(study), [])).findings).toEqual(findings);
      }
    },
  );
});
