import type { Page, Procedure, ReportPage, SupportDocument } from '@beatbox/contracts';
import {
  Clinic,
  form,
  outcomeOf,
  pdfFile,
  pdfPageTexts,
  pdfText,
  type Person,
  Procedures,
  recordingFor,
  unique,
} from '@beatbox/testing';
import { beforeAll, describe, expect, it } from '@jest/globals';

let clinic: Clinic, make: Procedures, doctor: Person;

beforeAll(async () => {
  clinic = await Clinic.create();
  make = new Procedures(clinic);
  doctor = await clinic.as('doctor');
});

const reason = { reason: 'It is her sister’s study.' };
const pdfOf = ({ id }: Procedure, query = ''): Promise<Buffer> => doctor.get(`/procedures/${id}/report.pdf${query}`);

async function correct(procedure: Procedure, changes: object): Promise<Procedure> {
  await doctor.patch(`/patients/${procedure.patientId}`, { ...changes, reason: 'As on her passport' });
  return make.until(procedure, ({ version }) => version > procedure.version);
}

describe('retracting', () => {
  it('marks every page that is served by default, and leaves the stored PDF as it was', async () => {
    const signed = await make.at('abp', 'finalised');
    const stored = await pdfOf(signed);
    expect(await doctor.post(`/procedures/${signed.id}/retract`, reason)).toMatchObject({
      status: 'retracted',
      statusReason: { status: 'retracted', ...reason, by: { id: doctor.id } },
    });
    const pages = await pdfPageTexts(await pdfOf(signed));
    expect(pages.filter((page) => !page.includes('RETRACTED: This report was issued in error'))).toEqual([]);
    expect(pages.join()).toContain(reason.reason);
    expect(pages.join()).not.toContain('Final report');
    expect((await pdfOf(signed, '?version=1')).equals(stored)).toBe(true);
    expect(await correct(await make.read(signed), { lastName: 'Other' })).toMatchObject({
      status: 'retracted',
      reportVersion: 1,
    });
  });

  it('is for whoever could sign, with a reason', async () => {
    const { id, version } = await make.at('abp', 'finalised');
    const retract = `POST /procedures/${id}/retract`;
    expect(await outcomeOf(await clinic.as('cardiac-tech'), retract, reason)).toBe('403 missing-permission');
    expect(await outcomeOf(clinic.superuser, retract, reason)).toBe('403 missing-permission');
    expect(await outcomeOf(doctor, retract, {})).toBe('400 invalid-request');
    expect((await make.read({ id })).version).toBe(version);
  });

  it('shows what was signed, and not the draft of a revision', async () => {
    const revised = await make.conclude(
      await make.act(await make.at('abp', 'finalised'), 'revise', reason),
      'A draft.',
    );
    await doctor.post(`/procedures/${revised.id}/retract`, reason);
    expect((await doctor.get<ReportPage>(`/procedures/${revised.id}/report`)).conclusion).toBe('Within normal limits.');
  });
});

it('withdraws the report of a revised study once its repeat is recorded', async () => {
  const { id, patientId } = await make.act(
    await make.act(await make.at('abp', 'finalised'), 'revise', reason),
    'repeat',
    { reason: 'The cuff slipped.' },
  );
  await make.upload(await make.enrol('abp', { patientId, repeatOf: id }));
  const repeated = await make.read({ id });
  expect(repeated.statusReason).toMatchObject({ status: 'repeat-received', reason: 'The cuff slipped.' });
  expect(await pdfText(await pdfOf(repeated))).toContain('WITHDRAWN: This study was repeated');
  expect(await doctor.get(`/fhir/DiagnosticReport/${id}`)).toMatchObject({ status: 'entered-in-error' });
  expect(await outcomeOf(doctor, `POST /procedures/${id}/retract`, reason)).toBe('200');
});

it('says on a rejected study and its PDF why, until that is undone', async () => {
  const rejected = await make.act(await make.at('abp', 'repeat-requested'), 'reject', { reason: 'A test entry.' });
  expect(rejected.statusReason).toMatchObject({ status: 'rejected', reason: 'A test entry.' });
  expect(await pdfText(await pdfOf(rejected))).toMatch(/REJECTED: This study was rejected.*A test entry/s);
  expect((await make.act(rejected, 'unreject')).statusReason?.reason).toBe('A lead came off.');
  expect((await make.act(rejected, 'cancel-repeat')).statusReason).toBeNull();
  expect(await pdfText(await pdfOf(rejected))).not.toContain('REJECTED');
});

describe('an identity that may be another person’s', () => {
  it('needs review and a new signature, and is then the one to compare with', async () => {
    const reopened = await correct(await make.at('abp', 'finalised'), {
      firstName: 'Sam',
      lastName: 'Other',
      mrn: unique('MRN'),
    });
    expect(reopened).toMatchObject({ status: 'sent-for-review', reportVersion: 1 });
    const signed = await make.confirm(await doctor.post(`/procedures/${reopened.id}/complete-review`));
    expect(await correct(signed, { firstName: 'Samuel' })).toMatchObject({ status: 'finalised', reportVersion: 3 });
  });

  it('needs them when a service account makes the change too', async () => {
    const { id, patientId } = await make.at('abp', 'finalised');
    const emr = await clinic.connect('doctor');
    await emr.patch(`/patients/${patientId}`, { firstName: 'Sam', lastName: 'Other', mrn: unique('MRN'), ...reason });
    expect(await make.until({ id }, ({ status }) => status !== 'finalised')).toMatchObject({
      status: 'sent-for-review',
      reportVersion: 1,
    });
  });

  it('is not final in FHIR until it is signed again', async () => {
    const { id, patientId } = await correct(await make.at('abp', 'finalised'), { firstName: 'Sam', lastName: 'Other' });
    const found = async (type: string, status: string) =>
      (await doctor.get<{ entry?: object[] }>(`/fhir/${type}?patient=${patientId}&status=${status}`)).entry ?? [];
    const report = await doctor.get(`/fhir/DiagnosticReport/${id}`);
    expect(report).toMatchObject({ status: 'preliminary' });
    expect(JSON.stringify(report)).toContain('awaits review and a new signature');
    for (const type of ['DiagnosticReport', 'Observation']) {
      expect(await found(type, 'final,amended')).toEqual([]);
      expect((await found(type, 'preliminary'))[0]).toMatchObject({ resource: { status: 'preliminary' } });
    }
    await make.confirm(await doctor.post(`/procedures/${id}/complete-review`));
    expect(await found('DiagnosticReport', 'amended')).toHaveLength(1);
  });

  it('does so however many steps it takes', async () => {
    const once = await correct(await correct(await make.at('abp', 'finalised'), { lastName: 'One' }), {
      lastName: 'Two',
    });
    expect(once).toMatchObject({ status: 'finalised', reportVersion: 3 });
    expect(await correct(once, { mrn: unique('MRN') })).toMatchObject({ status: 'sent-for-review', reportVersion: 3 });
  });

  it('does so behind a repeat request that is then cancelled', async () => {
    const waiting = await make.act(
      await make.act(await make.at('abp', 'finalised'), 'revise', reason),
      'repeat',
      reason,
    );
    await correct(waiting, { firstName: 'Sam', lastName: 'Other' });
    expect(await make.act(waiting, 'cancel-repeat')).toMatchObject({
      status: 'sent-for-review',
      review: { requestedBy: null },
    });
  });
});

it('withdraws a document of a signed study, and never destroys it', async () => {
  const path = `/procedures/${(await make.at('abp', 'finalised')).id}/documents`;
  const diary = await pdfFile();
  const { id } = await doctor.post<SupportDocument>(path, form([diary]));
  await clinic.superuser.delete(`${path}/${id}`);
  expect(await outcomeOf(clinic.superuser, `DELETE ${path}/${id}`)).toBe('409 already-withdrawn');
  expect((await doctor.get<Page<SupportDocument>>(path)).items).toEqual([]);
  expect(await doctor.get(`${path}?includeWithdrawn=true`)).toMatchObject({
    items: [{ id, withdrawnBy: { id: clinic.superuser.id }, withdrawnAt: expect.any(String) }],
  });
  expect((await doctor.get<Buffer>(`${path}/${id}`)).equals(diary.bytes)).toBe(true);
});

it('prints who overrode the guard, edited, acknowledged and rejected by the name that only an admin changes', async () => {
  const renamed = await clinic.hire('doctor');
  await renamed.patch('/me', { firstName: 'Some', lastName: 'Colleague' });
  const files = recordingFor('abp');
  await make.upload(await make.enrol('abp'), files);
  const upload = form(files, { overrideReason: 'Twins.' });
  const study = await renamed.post<Procedure>(`/procedures/${(await make.enrol('abp')).id}/recording`, upload);
  const act = (action: string, body: object) => renamed.post(`/procedures/${study.id}/${action}`, body);
  await act('edits', { version: study.version, edits: [{ op: 'set-sleep-times', sleep: '23:00', wake: '07:00' }] });
  await act('mark-immediate-attention', { note: 'Very high.' });
  await act('acknowledge', {});
  await act('reject', reason);
  const text = await pdfText(await pdfOf(study));
  expect(text).toMatch(/REJECTED.*Test Doctor.*doctor told: Test Doctor.*edited by Test Doctor/s);
  expect(text).toContain('Test Doctor overrode the wrong-patient guard');
  expect(text).not.toContain('Colleague');
});
