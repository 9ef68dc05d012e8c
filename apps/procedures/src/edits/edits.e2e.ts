import {
  type Beat,
  type EditRequest,
  type HolterFindings,
  MAX_BEATS_IN_AN_EDIT,
  MAX_EDIT_REQUESTS,
  MAX_EDITS_IN_A_REQUEST,
  type Page,
  type Procedure,
} from '@beatbox/contracts';
import { readWfdbAnnotations, seededRandom } from '@beatbox/signals';
import {
  Clinic,
  form,
  outcomeOf,
  pdfFile,
  pdfPageTexts,
  type Person,
  Procedures,
  recordingFor,
  TestStack,
} from '@beatbox/testing';
import { beforeAll, describe, expect, it } from '@jest/globals';

let make: Procedures;
let doctor: Person;
let colleague: Person;

beforeAll(async () => {
  make = new Procedures(await Clinic.create());
  [doctor, colleague] = await Promise.all([make.clinic.as('doctor'), make.clinic.hire('doctor')]);
});

async function analysed(): Promise<Procedure> {
  const files = recordingFor('holter', { seconds: 60, events: [{ kind: 'ventricular', seconds: 20, beats: 3 }] });
  return make.conclude(await make.analyse(await make.upload(await make.enrol('holter'), files)));
}

const findingsOf = async ({ id }: Procedure, query = ''): Promise<HolterFindings> =>
  (await doctor.get<{ findings: HolterFindings }>(`/procedures/${id}/report${query}`)).findings;
const beatsOf = async ({ id }: Procedure, query = ''): Promise<Beat[]> =>
  (await doctor.get<Page<Beat>>(`/procedures/${id}/beats${query}`)).items;
const logOf = async ({ id }: Procedure): Promise<EditRequest[]> =>
  (await doctor.get<Page<EditRequest>>(`/procedures/${id}/edits`)).items;
const edit = ({ id, version }: Procedure, edits: object[], by = doctor): Promise<Procedure> =>
  by.post(`/procedures/${id}/edits`, { version, edits });
const step = ({ id, version }: Procedure, direction: 'undo' | 'redo'): Promise<Procedure> =>
  doctor.post(`/procedures/${id}/edits/${direction}`, { version });
const attempt = ({ id, version }: Procedure, edits: object[], by = doctor): Promise<string> =>
  outcomeOf(by, `POST /procedures/${id}/edits`, { version, edits });
const NO_ECTOPY = { op: 'relabel-matching', filter: { class: 'V' }, class: 'N' };
const symptom = (text: string): object => ({ op: 'add-symptom', seconds: 21, text });

describe('edits', () => {
  it('of any kind, followed by their undos, give the first findings, and their redos the last', async () => {
    let procedure = await analysed();
    const random = seededRandom(14);
    const pick = <Item>(items: readonly Item[]): Item => items[Math.floor(random.between(0, items.length))];
    const states = [[await findingsOf(procedure), await beatsOf(procedure)] as const];
    while (states.length <= 8) {
      const [{ seconds }, label] = [pick(states[states.length - 1][1]), pick(['S', 'V', 'Q'])];
      const rhythm = pick(['atrial-fibrillation', 'artefact', 'ventricular-fibrillation']);
      const choices = [
        [{ op: 'relabel', seconds: [seconds], class: label }],
        [
          { op: 'remove-beats', seconds: [seconds] },
          { op: 'add-beat', seconds, class: label },
        ],
        [{ op: 'remove-beats', seconds: [seconds] }],
        [{ op: 'set-rhythm', fromSeconds: seconds, toSeconds: Math.min(60, seconds + 5), rhythm }],
      ];
      procedure = await edit(procedure, choices[states.length % choices.length]);
      const [findings, beats] = [await findingsOf(procedure), await beatsOf(procedure)];
      expect([findings.beatCount, findings.ventricular.beats]).toEqual([
        beats.length,
        beats.filter((beat) => beat.class === 'V').length,
      ]);
      expect(procedure.suggestions).toEqual(findings.suggestions);
      states.push([findings, beats]);
    }
    for (const state of states.slice(0, -1).reverse()) {
      procedure = await step(procedure, 'undo');
      expect([await findingsOf(procedure), await beatsOf(procedure)]).toEqual(state);
    }
    await expect(step(procedure, 'undo')).rejects.toThrow('only-has-edits');
    while (procedure.allowedActions.includes('redo-edit')) procedure = await step(procedure, 'redo');
    expect([await findingsOf(procedure), await beatsOf(procedure)]).toEqual(states.at(-1));
  });

  it('by two people at once lose nothing: one is told to read again, and both are in the log', async () => {
    const procedure = await analysed();
    const requests = [[symptom('Dizzy')], [NO_ECTOPY]];
    const people = [doctor, colleague];
    const outcomes = await Promise.all(requests.map((edits, i) => attempt(procedure, edits, people[i])));
    expect(outcomes.toSorted()).toEqual(['200', '409 stale-version']);
    const late = outcomes.indexOf('409 stale-version');
    await edit(await make.read(procedure), requests[late], people[late]);
    expect(await findingsOf(procedure)).toMatchObject({
      symptoms: [{ text: 'Dizzy', events: [] }],
      ventricular: { beats: 0 },
    });
    expect(await logOf(procedure)).toMatchObject(
      [1 - late, late].map((i) => ({ actor: { id: people[i].id }, edits: requests[i], state: 'applied' })),
    );
  });

  it('are refused whole past a limit, for a beat that is not there, and to whoever may not make them', async () => {
    const procedure = await analysed();
    const [first, [{ seconds }]] = [await findingsOf(procedure), await beatsOf(procedure)];
    const relabel = (times: number[]): object => ({ op: 'relabel', seconds: times, class: 'V' });
    const path = `/procedures/${procedure.id}/edits`;
    expect(
      await doctor.send('POST', path, {
        version: procedure.version,
        edits: [NO_ECTOPY, relabel([seconds, seconds + 0.2])],
      }),
    ).toMatchObject({
      status: 422,
      body: { code: 'invalid-edit', errors: [{ field: 'edits.1', message: expect.stringContaining('no beat') }] },
    });
    for (const edits of [
      [],
      Array<object>(MAX_EDITS_IN_A_REQUEST + 1).fill(relabel([seconds])),
      [relabel(Array<number>(MAX_BEATS_IN_AN_EDIT + 1).fill(seconds))],
      [{ op: 'remove-matching', filter: {} }],
    ]) {
      expect(await attempt(procedure, edits)).toBe('400 invalid-request');
    }
    expect(await attempt(procedure, [NO_ECTOPY], await make.clinic.as('viewer'))).toBe('403 missing-permission');
    const stranger = await (await Clinic.create()).as('doctor');
    expect(await attempt(procedure, [NO_ECTOPY], stranger)).toBe('404 not-found');
    for (const list of [
      'edits',
      'templates',
      'holter-events',
      'rhythms',
      'matching-beats',
      'intervals',
      'strips',
      'beat-traces?seconds=1',
      'beats.atr',
    ]) {
      expect(await outcomeOf(stranger, `GET /procedures/${procedure.id}/${list}`)).toBe('404 not-found');
    }
    expect([await findingsOf(procedure), await logOf(procedure), (await make.read(procedure)).version]).toEqual([
      first,
      [],
      procedure.version,
    ]);

    await TestStack.shared.query('update procedures.procedures set edit_count = $2 where id = $1', [
      procedure.id,
      MAX_EDIT_REQUESTS,
    ]);
    expect(await attempt(procedure, [NO_ECTOPY])).toBe('409 too-many-edits');
  });

  it('show after a review, are frozen by signing, and leave an older version its own beats', async () => {
    let procedure = await make.act(await edit(await analysed(), [symptom('Dizzy')], colleague), 'request-review', {
      note: 'Please.',
    });
    procedure = await doctor.post(`/procedures/${procedure.id}/complete-review`);
    expect(procedure.changedAfterReview).toBe(false);
    procedure = await edit(procedure, [NO_ECTOPY]);
    expect(procedure).toMatchObject({ status: 'reviewed', changedAfterReview: true, editCount: 2, suggestions: [] });
    procedure = await step(procedure, 'undo');
    expect(procedure.changedAfterReview).toBe(false);

    procedure = await make.confirm(await step(procedure, 'redo'));
    const signed = [await findingsOf(procedure), await beatsOf(procedure)];
    expect(await attempt(procedure, [symptom('Late')])).toBe('409 wrong-status');
    await expect(step(procedure, 'undo')).rejects.toThrow('wrong-status');
    const [page] = await pdfPageTexts(await doctor.get<Buffer>(`/procedures/${procedure.id}/report.pdf`));
    expect(page.replace(/\s+/g, ' ')).toMatch(
      /Ventricular 0 0% .*Dizzy \(diary\).*Findings edited by Test Doctor .*, Test Doctor /,
    );

    procedure = await step(await make.act(procedure, 'revise', { reason: 'It was a run.' }), 'undo');
    procedure = await edit(procedure, [{ op: 'set-rhythm', fromSeconds: 30, toSeconds: 40, rhythm: 'artefact' }]);
    expect((await findingsOf(procedure)).ventricular.beats).toBe(3);
    expect([await findingsOf(procedure, '?version=1'), await beatsOf(procedure, '?version=1')]).toEqual(signed);
    expect((await logOf(procedure)).map(({ state }) => state)).toEqual(['applied', 'dropped', 'applied']);
  });

  it('are dropped by a new analysis, but stay in the log', async () => {
    const edited = await edit(await analysed(), [NO_ECTOPY]);
    expect(await make.act(edited, 'resend')).toMatchObject({ editCount: 0 });
    const again = await make.until(edited, ({ status }) => status === 'analysed');
    expect((await findingsOf(again)).ventricular.beats).toBe(3);
    expect(await logOf(again)).toMatchObject([{ state: 'dropped', edits: [NO_ECTOPY] }]);
    expect(await attempt(await make.act(again, 'analysis', form([await pdfFile()])), [NO_ECTOPY])).toBe(
      '409 not-editable',
    );
  });

  it('serve the other types too, each with its own', async () => {
    const procedure = await make.at('abp', 'unreviewed');
    const sleepOf = async (): Promise<unknown> =>
      (await doctor.get<{ findings: { sleepTimes?: object } }>(`/procedures/${procedure.id}/report`)).findings
        .sleepTimes;
    const first = await sleepOf();
    expect(await attempt(procedure, [NO_ECTOPY])).toBe('422 invalid-edit');
    const edited = await edit(procedure, [{ op: 'set-sleep-times', sleep: '01:00', wake: '09:00' }]);
    expect(await sleepOf()).toEqual({ sleep: '01:00', wake: '09:00' });
    await step(edited, 'undo');
    expect(await sleepOf()).toEqual(first);
  });

  it('show in all that the reading room reads', async () => {
    const procedure = await analysed();
    const read = <Body>(what: string): Promise<Body> => doctor.get<Body>(`/procedures/${procedure.id}/${what}`);
    const { items: ectopics } = await read<Page<Beat & { template: number }>>('matching-beats?class=V');
    const [{ seconds, template }] = ectopics;
    await edit(procedure, [
      { op: 'relabel-matching', filter: { class: 'V' }, class: 'S' },
      { op: 'set-rhythm', fromSeconds: 40, toSeconds: 55, rhythm: 'atrial-flutter' },
      { op: 'set-strips', strips: [{ kind: 'supraventricular-run', seconds, caption: 'Aberrant' }, { seconds: 45 }] },
    ]);
    expect((await read<Page<object>>('templates')).items).toContainEqual(
      expect.objectContaining({ id: template, class: 'S' }),
    );
    expect(await read('holter-events?sort=serious&limit=1')).toMatchObject({
      items: [{ kind: 'atrial-flutter', durationSeconds: 15 }],
      ...{ nextCursor: expect.any(String), counts: { 'supraventricular-run': 1 } },
    });
    expect(await read('rhythms')).toMatchObject({
      items: [{ fromSeconds: 40, toSeconds: 55, rhythm: 'atrial-flutter' }],
    });
    expect(await read('strips')).toMatchObject({
      chosen: true,
      items: [{ caption: 'Aberrant', seconds }, { kind: 'chosen' }],
    });
    const { histogram } = await read<{ histogram: { S: number }[] }>('intervals');
    expect(histogram.reduce((sum, bin) => sum + bin.S, 0)).toBe(3);
    const { items: traces } = await read<{ items: { leads: { microvolts: (number | null)[] }[] }[] }>(
      `beat-traces?seconds=0.1,${seconds}&leads=II`,
    );
    expect(traces.map(({ leads }) => leads[0].microvolts.filter((value) => value !== null).length)).toEqual([87, 125]);
    expect(readWfdbAnnotations(await read<Buffer>('beats.atr')).filter(({ symbol }) => symbol === 'S')).toHaveLength(3);
  });
});
