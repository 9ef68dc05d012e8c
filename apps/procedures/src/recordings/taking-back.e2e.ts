import type { Page, Procedure, ReportPage } from '@beatbox/contracts';
import { Clinic, edfOf, form, outcomeOf, pdfText, type Person, Procedures, recordingFor } from '@beatbox/testing';
import { beforeAll, describe, expect, it } from '@jest/globals';

let clinic: Clinic, make: Procedures, doctor: Person;

beforeAll(async () => {
  clinic = await Clinic.create();
  make = new Procedures(clinic);
  doctor = await clinic.as('doctor');
});

const reason = 'It is her sister’s.';
const pageOf = ({ id }: Procedure): Promise<ReportPage> => doctor.get(`/procedures/${id}/report`);
const codesOf = ({ notices }: Procedure): string[] => notices.map(({ code }) => code);
/** The signed PDF and the FHIR report. */
const publishedOf = async ({ id }: Procedure): Promise<string> =>
  (await pdfText(await doctor.get(`/procedures/${id}/report.pdf`))) +
  JSON.stringify(await doctor.get(`/fhir/DiagnosticReport/${id}`));
const move = (from: Procedure, to: object): Promise<Procedure> => make.act(from, 'move-recording', { reason, ...to });

it('frees the recording of a retracted report for the right patient', async () => {
  const files = recordingFor('ecg');
  const [wrong, right] = await Promise.all([make.enrol('ecg'), make.enrol('ecg')]);
  await make.confirm(await make.conclude(await make.upload(wrong, files)));
  expect(await outcomeOf(doctor, `POST /procedures/${right.id}/recording`, form(files))).toBe('409 wrong-patient');
  await doctor.post(`/procedures/${wrong.id}/retract`, { reason });
  expect(codesOf(await make.upload(right, files))).not.toContain('same-readings');
});

describe('replacing a recording', () => {
  it('clears its findings, frees it, and keeps its conclusion from being signed until it is saved again', async () => {
    const files = recordingFor('holter');
    const first = await make.conclude(
      await make.analyse(await make.upload(await make.enrol('holter'), files)),
      'Persistent AF',
    );
    const replaced = await make.act(first, 'recording', form(recordingFor('holter'), { replaceReason: reason }));
    expect(await pageOf(replaced)).toMatchObject({ status: 'data-received', findings: null });
    await make.upload(await make.enrol('holter'), files);

    const { id, version } = await make.analyse(replaced);
    expect(codesOf(await make.read({ id }))).toContain('conclusion-for-other-recording');
    expect(await outcomeOf(doctor, `POST /procedures/${id}/confirm`, { version })).toBe('409 only-has-conclusion');
    const { items } = await doctor.get<Page<Procedure>>(`/procedures?patientId=${first.patientId}`);
    expect(items[0].allowedActions).not.toContain('confirm');
    const signed = await make.confirm(await make.conclude({ ...first, version }, 'Sinus rhythm'));
    expect(codesOf(signed)).not.toContain('conclusion-for-other-recording');
  });

  it('keeps the old one’s flag for a person to answer, and off the report until it is raised again', async () => {
    const first = await make.act(await make.at('abp', 'unreviewed'), 'mark-immediate-attention', {
      note: 'Very high.',
    });
    const replaced = await make.act(first, 'recording', form(recordingFor('abp'), { replaceReason: reason }));
    expect(replaced.immediateAttention).toBe(true);
    expect(codesOf(replaced)).toContain('attention-for-other-recording');
    const signed = await make.confirm(await make.conclude(replaced));
    expect(await publishedOf(signed)).not.toContain('Very high.');
    const flagged = await make.act(signed, 'mark-immediate-attention', { note: 'Still high.' });
    expect(codesOf(flagged)).not.toContain('attention-for-other-recording');
    expect(await publishedOf(signed)).toContain('Still high.');
  });

  it('is not possible once a report was signed, nor is moving it', async () => {
    const { id } = await make.act(await make.at('abp', 'finalised'), 'revise', { reason });
    expect(
      await outcomeOf(doctor, `POST /procedures/${id}/recording`, form(recordingFor('abp'), { replaceReason: reason })),
    ).toBe('409 only-never-signed');
    expect(
      await outcomeOf(doctor, `POST /procedures/${id}/move-recording`, { reason, patientId: await make.patient() }),
    ).toBe('409 only-never-signed');
  });
});

describe('moving a recording', () => {
  it('takes its findings and its flag to the other patient’s procedure, and nothing written of the first', async () => {
    const [from, to] = await Promise.all([
      make.at('abp', 'unreviewed', { medications: 'Warfarin' }),
      make.enrol('abp'),
    ]);
    const { findings } = await pageOf(await make.act(from, 'mark-immediate-attention', { note: 'Very high.' }));
    await move(from, { patientId: to.patientId, procedureId: to.id });
    expect(await pageOf(to)).toMatchObject({
      status: 'unreviewed',
      findings,
      recording: from.recording,
      conclusion: null,
      medications: null,
      attentionNote: 'Very high.',
    });
    expect(await pageOf(from)).toMatchObject({ status: 'enrolled', findings: null, recording: null, notices: [] });

    const own = await make.confirm(await make.conclude(await make.upload(from, recordingFor('abp'))));
    expect(own).toMatchObject({ immediateAttention: false, attentionNote: null });
    expect(await publishedOf(own)).not.toContain('Very high.');
  });

  it('leaves with the first patient a flag that was raised before there was a recording', async () => {
    const from = await make.act(await make.enrol('abp'), 'reject', { reason });
    await make.act(from, 'mark-immediate-attention', { note: 'Fainted here.' });
    await make.act(from, 'unreject');
    await make.upload(from, recordingFor('abp'));
    expect(await move(from, { patientId: await make.patient() })).toMatchObject({ immediateAttention: false });
    const own = await make.confirm(await make.conclude(await make.upload(from, recordingFor('abp'))));
    expect((await publishedOf(own)).match(/Fainted here/g)).toHaveLength(2);
  });

  it('keeps a recording within reach that was moved away, moved back and then replaced', async () => {
    const from = await make.at('abp', 'unreviewed');
    const away = await move(from, { patientId: await make.patient() });
    await move(away, { patientId: from.patientId, procedureId: from.id });
    await make.act(from, 'recording', form(recordingFor('abp'), { replaceReason: reason }));
    const replacedOf = async ({ id }: Procedure) =>
      (await clinic.superuser.get<Page<object>>(`/procedures/${id}/replaced-recordings`)).items;
    expect([await replacedOf(from), await replacedOf(away)]).toMatchObject([[{ files: from.recording?.files }], []]);
  });

  it('enrols a patient who has no procedure, though the device has gone out again', async () => {
    const from = await make.at('holter', 'analysed');
    await make.enrol('holter', { deviceId: from.deviceId });
    const moved = await move(from, { patientId: await make.patient() });
    expect(moved).toMatchObject({ status: 'data-received', deviceId: from.deviceId, hookUpAt: from.hookUpAt });
    expect(await make.read(from)).toMatchObject({ status: 'enrolled', deviceId: null });
    await make.analyse(moved);
  });

  it('raises a critical finding for the other patient, before it is analysed again', async () => {
    const files = recordingFor('holter', { seconds: 60, events: [{ kind: 'pause', seconds: 30, durationSeconds: 8 }] });
    const from = await make.analyse(await make.upload(await make.enrol('holter'), files));
    const moved = await move(from, { patientId: await make.patient() });
    expect(moved).toMatchObject({ unacknowledgedCritical: true });
    expect(await move(moved, { patientId: await make.patient() })).toMatchObject({ unacknowledgedCritical: true });

    // The first procedure's alert is for a person to answer, which an edit of other findings does not do.
    const { id, version } = await make.analyse(await make.upload(from, recordingFor('holter', { seconds: 60 })));
    const edits = [{ op: 'add-symptom', seconds: 20, text: 'Dizzy' }];
    expect(await doctor.post(`/procedures/${id}/edits`, { version, edits })).toMatchObject({
      unacknowledgedCritical: true,
    });
  });

  it('raises again a flag that was acknowledged for the first patient', async () => {
    const from = await make.act(await make.at('abp', 'unreviewed'), 'mark-immediate-attention', { note: 'Very high.' });
    await make.act(from, 'acknowledge');
    expect(await move(from, { patientId: await make.patient() })).toMatchObject({
      immediateAttention: true,
      attentionNote: 'Very high.',
    });
  });

  it('is guarded like an upload, and stays in its lab', async () => {
    const from = await make.upload(await make.enrol('holter', { patient: { mrn: 'M-1' } }), [edfOf('M-1')]);
    const [patientId, elsewhere] = await Promise.all([
      make.patient(),
      make.patient({ labId: (await clinic.addLab()).id }),
    ]);
    const request = `POST /procedures/${from.id}/move-recording`;
    expect(await outcomeOf(doctor, request, { reason, patientId })).toBe('409 wrong-patient');
    expect(await outcomeOf(clinic.superuser, request, { reason, patientId: elsewhere })).toBe(
      '409 patient-of-other-lab',
    );
    expect(await make.read(from)).toEqual(from);
    expect(await doctor.get(`/patients/${patientId}/procedures`)).toMatchObject({ items: [] });
    expect(codesOf(await move(from, { patientId, overrideReason: 'Mistyped.' }))).toContain('guard-overridden');
  });
});
