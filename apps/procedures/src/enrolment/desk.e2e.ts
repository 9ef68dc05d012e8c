import { Clinic, edfOf, outcomeOf, Procedures } from '@beatbox/testing';
import { beforeAll, expect, it } from '@jest/globals';

let clinic, procedures, staff;
beforeAll(async () => {
  clinic = await Clinic.create();
  [procedures, staff] = [new Procedures(clinic), await clinic.as('collection-staff')];
});

it('takes no enrolment or new patient in a closed lab, whose studies can still be read and finished', async () => {
  const { superuser } = clinic;
  const lab = await clinic.addLab();
  const study = await procedures.enrol('abp', { labId: lab.id });
  const enrol = () => outcomeOf(superuser, 'POST /procedures', { type: 'ecg', patientId: study.patientId });
  await superuser.patch(`/labs/${lab.id}`, { closed: true });
  expect(await enrol()).toBe('409 lab-closed');
  await expect(procedures.patient({ labId: lab.id })).rejects.toThrow('lab-closed');
  expect(await outcomeOf(superuser, `PATCH /patients/${study.patientId}`, { phone: '555 0100' })).toBe('200');
  expect(await procedures.upload(study)).toMatchObject({ status: 'unreviewed' });
  expect((await superuser.get(`/patients/${study.patientId}/procedures`)).items).toHaveLength(1);
  await superuser.patch(`/labs/${lab.id}`, { closed: false });
  expect(await enrol()).toBe('201');
});

it('shows overdue recorders to someone who enrols and may not view devices', async () => {
  const hookUpAt = new Date(Date.now() - 30 * 3_600_000).toISOString();
  const [late] = await Promise.all([procedures.enrol('holter', { hookUpAt }), procedures.enrol('holter')]);
  expect((await staff.get(`/devices/overdue?labId=${clinic.lab.id}`)).items).toMatchObject([
    { id: late.deviceId, wearer: { procedureId: late.id, patientName: 'Pat Example' } },
  ]);
  expect((await staff.get('/procedures?overdue=true')).items).toMatchObject([{ id: late.id }]);
  expect(await outcomeOf(await clinic.as('viewer'), `GET /devices/overdue?labId=${clinic.lab.id}`)).toBe(
    '403 missing-permission',
  );
});

it('gives a shorter page of a list that is too large for the bus, and loses nothing', async () => {
  const { id } = await procedures.enrol('ecg');
  await clinic.stack.query(
    `insert into procedures.history (procedure_id, version, action, at, to_status, note, detail)
     select $1, version, 'add-note', now(), 'enrolled', repeat('心', 2000), '{}' from generate_series(2, 200) as version`,
    [id],
  );
  const first = await staff.get(`/procedures/${id}/events?limit=200`);
  const second = await staff.get(`/procedures/${id}/events?limit=200&cursor=${first.nextCursor}`);
  expect([...first.items, ...second.items].map(({ version }) => version)).toEqual(
    Array.from({ length: 200 }, (_, n) => n + 1),
  );
});

it('takes a recording that bears the number of a merged record', async () => {
  const study = await procedures.enrol('holter', { patient: { mrn: 'OLD-9' } });
  await clinic.superuser.post(`/patients/${await procedures.patient()}/merge`, {
    duplicateId: study.patientId,
    reason: 'Twice',
  });
  await expect(procedures.upload(study, [edfOf('OTHER-9')])).rejects.toThrow('wrong-patient');
  expect(await procedures.upload(study, [edfOf('OLD-9')])).toMatchObject({ status: 'data-received' });
});

it('refuses in plain words', async () => {
  const { id } = await procedures.enrol('abp');
  const detail = async (method, path, body) => (await staff.send(method, `/procedures/${id}${path}`, body)).body.detail;
  expect(await detail('POST', '/send-for-analysis', {})).toMatch(/ is not available for a blood pressure study\.$/);
  expect(await detail('PATCH', '', { version: 7 })).toBe('The procedure has changed since you read it. Read it again.');
});
