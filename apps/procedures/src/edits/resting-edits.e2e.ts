import type { AbpFindings, Comparison, ConclusionAids, EcgFindings, Procedure } from '@beatbox/contracts';
import { Clinic, ecgFiles, outcomeOf, pdfPageTexts, type Person, Procedures } from '@beatbox/testing';
import { beforeAll, describe, expect, it } from '@jest/globals';

let make: Procedures;
let doctor: Person;

beforeAll(async () => {
  const conclusionPhrases = [{ text: 'Suggest review.' }, { text: 'White-coat effect.', type: 'abp' as const }];
  make = new Procedures(await Clinic.create({ conclusionPhrases }));
  doctor = await make.clinic.as('doctor');
});

const findingsOf = async <Findings>({ id }: Procedure): Promise<Findings> =>
  (await doctor.get<{ findings: Findings }>(`/procedures/${id}/report`)).findings;
const edit = ({ id, version }: Procedure, ...edits: object[]): Promise<Procedure> =>
  doctor.post(`/procedures/${id}/edits`, { version, edits });
const aidsOf = ({ id }: Procedure): Promise<ConclusionAids> => doctor.get(`/procedures/${id}/conclusion/aids`);
const pdfOf = async ({ id }: Procedure): Promise<string> =>
  (await pdfPageTexts(await doctor.get<Buffer>(`/procedures/${id}/report.pdf`))).join(' ');

describe('a resting ECG', () => {
  it('is corrected, undone, redone and signed as corrected', async () => {
    let procedure = await make.at('ecg', 'unreviewed');
    const first = await findingsOf<EcgFindings>(procedure);
    procedure = await edit(
      procedure,
      { op: 'set-measurements', prMs: 280 },
      { op: 'add-statement', text: 'Poor R wave progression' },
    );
    expect(await aidsOf(procedure)).toEqual({
      draft: expect.stringMatching(
        /^Sinus rhythm\. First-degree AV block\. Poor R wave progression\. Rate 6\d bpm, PR 280 ms, /,
      ),
      phrases: ['Suggest review.'],
    });
    expect(await make.read(procedure)).toMatchObject({
      conclusion: 'Within normal limits.',
      version: procedure.version,
    });

    procedure = await doctor.post(`/procedures/${procedure.id}/edits/undo`, { version: procedure.version });
    expect(await findingsOf(procedure)).toEqual(first);
    procedure = await doctor.post(`/procedures/${procedure.id}/edits/redo`, { version: procedure.version });
    const text = await pdfOf(await make.confirm(procedure));
    for (const part of ['PR, edited 280 ms', 'First-degree AV block · Poor R wave progression'])
      expect(text).toContain(part);
    expect(text).toMatch(/edited by/i);
  });

  it('refuses a request whole if one edit is impossible, or is for another type', async () => {
    const procedure = await make.at('ecg', 'unreviewed');
    const { id, version } = procedure;
    const first = await findingsOf(procedure);
    for (const bad of [
      { op: 'remove-statement', code: '10370003' },
      { op: 'set-sleep-times', sleep: '22:00', wake: '06:00' },
    ]) {
      const edits = [{ op: 'set-measurements', prMs: 280 }, bad];
      expect(await doctor.send('POST', `/procedures/${id}/edits`, { version, edits })).toMatchObject({
        status: 422,
        body: { errors: [{ field: 'edits.1' }] },
      });
    }
    expect(await findingsOf(procedure)).toEqual(first);
  });
});

it('signs a blood pressure study with its excluded reading and its sleep times', async () => {
  let procedure = await make.at('abp', 'unreviewed');
  const first = await findingsOf<AbpFindings>(procedure);
  const { at } = first.readings.find(({ systolic }) => systolic !== null)!;
  procedure = await edit(procedure, { op: 'exclude-reading', at, reason: 'Cuff slipped' });
  procedure = await edit(procedure, { op: 'set-sleep-times', sleep: '01:00', wake: '04:00' });
  const edited = await findingsOf<AbpFindings>(procedure);
  expect(edited.overall.readings).toBe(first.overall.readings - 1);
  expect(edited.night.readings).toBeLessThan(first.night.readings);
  expect(await aidsOf(procedure)).toEqual({
    draft: expect.stringContaining('with 1 excluded'),
    phrases: ['Suggest review.', 'White-coat effect.'],
  });
  const text = await pdfOf(await make.confirm(procedure));
  for (const part of ['Cuff slipped', '01:00 to 04:00']) expect(text).toContain(part);
  expect(text).toMatch(/edited by/i);
});

it('compares a study with the same patient’s earlier ones of its type, as they were corrected', async () => {
  const patientId = await make.patient();
  const ecg = async (year: number, heartRate: number, of = patientId): Promise<Procedure> =>
    make.upload(
      await make.enrol('ecg', { patientId: of, hookUpAt: `${year}-03-01T09:00:00Z` }),
      ecgFiles({ seed: year, heartRate }),
    );
  // Enrolled out of order: it is the time of the study that counts.
  const current = await ecg(2024, 80);
  const [oldest, last, rejected, another] = await Promise.all([
    ecg(2020, 50),
    ecg(2022, 60),
    ecg(2023, 90),
    ecg(2021, 70, await make.patient()),
  ]);
  await make.act(rejected, 'reject', { reason: 'Wrong patient.' });
  const repeated = await make.act(await ecg(2019, 55), 'repeat', { reason: 'Leads reversed.' });
  await make.upload(await make.enrol('ecg', { patientId, repeatOf: repeated.id, hookUpAt: '2025-03-01T09:00:00Z' }));
  await make.at('abp', 'unreviewed', { patientId, hookUpAt: '2023-06-01T09:00:00Z' });
  await edit(last, { op: 'set-measurements', heartRate: 62 });

  const compare = ({ id }: Procedure, query = ''): Promise<Comparison> =>
    doctor.get(`/procedures/${id}/comparison${query}`);
  const { studies, earlierId, figures } = await compare(current);
  expect([earlierId, ...studies.map(({ id }) => id)]).toEqual([last.id, last.id, oldest.id]);
  expect(figures[0]).toMatchObject({ name: 'rate', earlier: 62, current: 80, change: 18 });
  expect((await compare(current, `?earlierId=${oldest.id}`)).figures[0].change).toBe(30);
  expect(await compare(oldest)).toEqual({ studies: [], earlierId: null, figures: [] });

  const path = `GET /procedures/${current.id}/comparison`;
  expect(await outcomeOf(doctor, `${path}?earlierId=${another.id}`)).toMatch(/^404/);
  expect(await outcomeOf(await (await Clinic.create()).as('doctor'), path)).toMatch(/^404/);
  const limited = await make.clinic.hire('doctor');
  await make.clinic.superuser.put(
    `/users/${limited.id}/permissions/view-reporting-ecg:reportpage/${make.clinic.lab.id}`,
    { effect: 'deny' },
  );
  expect(await outcomeOf(limited, path)).toMatch(/^403/);
});
