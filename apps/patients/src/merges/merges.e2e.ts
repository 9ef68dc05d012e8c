import { Clinic, eventually, outcomeOf, Procedures, unique } from '@beatbox/testing';
import { beforeAll, describe, expect, it } from '@jest/globals';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';

const reason = 'Registered twice.';
let clinic, procedures, doctor;
beforeAll(async () => {
  clinic = await Clinic.create();
  [procedures, doctor] = [new Procedures(clinic), await clinic.as('doctor')];
});

const merge = (id, duplicateId) => doctor.post(`/patients/${id}/merge`, { duplicateId, reason });
const unmerge = (id, duplicateId) => doctor.post(`/patients/${id}/unmerge`, { duplicateId, reason });
const ids = async (path: string, as = doctor) => (await as.get(path)).items.map(({ id }) => id);
const ownerOf = async (procedure) => {
  const { patientId, patient } = await procedures.read(procedure);
  expect(patient.id).toBe(patientId);
  return patientId;
};

describe('a merge', () => {
  it('moves procedures, has the old id and number lead to the patient, and is undone whole', async () => {
    const mrn = unique('OLD');
    const study = await procedures.enrol('ecg', { patient: { mrn, phone: '555 0100' } });
    const [old, id] = [study.patientId, await procedures.patient()];
    expect(await merge(id, old)).toMatchObject({ id, mergedRecords: [{ id: old, mrn }] });

    expect(await ownerOf(study)).toBe(id);
    expect(await doctor.get(`/patients/${old}`)).toMatchObject({ id });
    for (const query of [`mrn=${mrn}`, `q=${mrn}`, `id=${old}`, 'q=example'])
      expect(await ids(`/patients?${query}`)).toEqual([id]);
    for (const path of [`/procedures?q=${mrn}`, `/procedures?patientId=${old}`, `/patients/${old}/procedures`])
      expect(await ids(path)).toEqual([study.id]);
    expect(await doctor.get(`/fhir/Patient/${old}`)).toMatchObject({
      id: old,
      active: false,
      link: [{ type: 'replaced-by', other: { reference: `Patient/${id}` } }],
    });
    expect((await doctor.get(`/fhir/Patient?identifier=${mrn}`)).entry).toMatchObject([
      { resource: { id, identifier: [{ use: 'usual' }, { use: 'old', value: mrn }], link: [{ type: 'replaces' }] } },
    ]);
    expect(await outcomeOf(doctor, `PATCH /patients/${old}`, { phone: '1' })).toBe('409 merged');
    await expect(procedures.patient({ mrn })).rejects.toThrow('mrn-taken');
    const later = await procedures.enrol('ecg', { patientId: old });
    expect(later.patientId).toBe(id);

    expect(await unmerge(id, old)).toMatchObject({ mergedRecords: [] });
    expect([await ownerOf(study), await ownerOf(later)]).toEqual([old, id]);
    expect(await doctor.get(`/patients/${old}`)).toMatchObject({ id: old, mrn, phone: '555 0100' });
    expect((await doctor.get(`/patients/${id}/events`)).items.slice(0, 2)).toMatchObject(
      ['unmerge', 'merge'].map((action) => ({ action, otherId: old, reason, actor: { id: doctor.id } })),
    );
  });

  it('reissues a signed report, or has it reviewed if it may now be of another person, and tells integrators', async () => {
    const told = [];
    const server = createServer(async (request, response) => {
      told.push((await json(request)).data);
      response.end();
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    try {
      const url = `http://127.0.0.1:${server.address().port}/`;
      const webhook = await clinic.superuser.post('/webhooks', { unitId: clinic.lab.id, url, events: ['finalised'] });
      const [same, other] = await Promise.all(
        [{}, { dateOfBirth: '1961-05-17' }].map((patient) => procedures.at('abp', 'finalised', { patient })),
      );
      const survivor = await doctor.get(`/patients/${await procedures.patient()}`);
      for (const { patientId } of [same, other]) await merge(survivor.id, patientId);

      expect(await procedures.read(same)).toMatchObject({
        status: 'finalised',
        reportVersion: 2,
        patient: { mrn: survivor.mrn },
      });
      expect(await procedures.read(other)).toMatchObject({ status: 'sent-for-review', reportVersion: 1 });
      await unmerge(survivor.id, same.patientId);
      expect(await procedures.read(same)).toMatchObject({
        status: 'finalised',
        reportVersion: 3,
        patient: same.patient,
      });
      await eventually(() => {
        for (const [action, patientId, previousPatientId] of [
          ['merge-patient', survivor.id, other.patientId],
          ['unmerge-patient', same.patientId, survivor.id],
        ])
          expect(told).toContainEqual(expect.objectContaining({ action, patientId, previousPatientId }));
      });
      await clinic.superuser.delete(`/webhooks/${webhook.id}`);
    } finally {
      server.close().closeAllConnections();
    }
  });

  it('of a survivor takes its duplicates along, and each can be undone', async () => {
    const studies = await Promise.all([1, 2, 3].map(() => procedures.enrol('ecg')));
    const [a, b, c] = studies.map(({ patientId }) => patientId);
    await merge(b, a);
    await merge(c, b);
    expect(await Promise.all(studies.map(ownerOf))).toEqual([c, c, c]);
    expect(await doctor.get(`/patients/${a}`)).toMatchObject({ id: c });
    await unmerge(c, b);
    expect(await Promise.all(studies.map(ownerOf))).toEqual([b, b, c]);
    await unmerge(b, a);
    expect(await Promise.all(studies.map(ownerOf))).toEqual([a, b, c]);
  });

  it('is refused with itself, across labs, without a reason or the right, and in a circle', async () => {
    const [a, b] = await Promise.all([procedures.patient(), procedures.patient()]);
    const elsewhere = await procedures.patient({ labId: (await clinic.addLab()).id });
    const attempt = (as, id, body) => outcomeOf(as, `POST /patients/${id}/merge`, { reason, ...body });
    expect(await attempt(doctor, a, { duplicateId: a })).toBe('400 invalid-request');
    expect(await attempt(doctor, a, { duplicateId: elsewhere })).toBe('404 not-found');
    expect(await attempt(clinic.superuser, a, { duplicateId: elsewhere })).toBe('400 invalid-request');
    expect(await attempt(doctor, a, { duplicateId: b, reason: ' ' })).toBe('400 invalid-request');
    expect(await attempt(await clinic.as('cardiac-tech'), a, { duplicateId: b })).toBe('403 missing-permission');
    expect(await outcomeOf(doctor, `POST /patients/${a}/unmerge`, { duplicateId: b, reason })).toBe('409 not-merged');
    expect(await doctor.get(`/patients/${a}`)).toMatchObject({ version: 1 });

    const crossed = await Promise.all([attempt(doctor, a, { duplicateId: b }), attempt(doctor, b, { duplicateId: a })]);
    expect(crossed.sort()).toEqual(['200', '409 merged']);
  });
});

describe('a link', () => {
  it('shows studies of another lab only to those who may see them, until it is undone', async () => {
    const [admin, lab] = await Promise.all([clinic.as('facility-admin'), clinic.addLab()]);
    const earlier = await procedures.enrol('ecg', { labId: lab.id });
    const study = await procedures.enrol('ecg');
    const path = `/patients/${study.patientId}`;
    const link = (as, patientId) => outcomeOf(as, `POST ${path}/link`, { patientId, reason });
    expect(await link(doctor, earlier.patientId)).toBe('404 not-found');
    expect(await link(admin, await procedures.patient())).toBe('400 invalid-request');
    expect(await link(clinic.superuser, await new Procedures(await Clinic.create()).patient())).toBe(
      '400 invalid-request',
    );
    expect(await link(admin, earlier.patientId)).toBe('200');
    expect(await link(admin, earlier.patientId)).toBe('409 already-linked');

    const seenBy = (as) =>
      Promise.all(
        [`${path}/procedures`, `/procedures/${study.id}/related`, `${path}/records`].map((list) => ids(list, as)),
      );
    expect(await seenBy(admin)).toEqual([[study.id, earlier.id], [earlier.id], [earlier.patientId]]);
    expect(await seenBy(doctor)).toEqual([[study.id], [], []]);

    const survivor = await procedures.patient();
    await merge(survivor, study.patientId);
    expect(await ids(`/patients/${survivor}/procedures`, admin)).toEqual([study.id, earlier.id]);
    await unmerge(survivor, study.patientId);

    await admin.post(`${path}/unlink`, { reason });
    expect(await seenBy(admin)).toEqual([[study.id], [], []]);
  });
});

it("joins the audit trails of merged records, until that's undone", async () => {
  const [id, old, admin] = [await procedures.patient(), await procedures.patient(), await clinic.as('lab-admin')];
  const registered = async (patientId) =>
    (await admin.get(`/audit?action=patients.create&patientId=${patientId}`)).items.flatMap((one) => one.patientIds);
  await merge(id, old);
  for (const either of [id, old]) await eventually(async () => expect(await registered(either)).toEqual([old, id]));
  await unmerge(id, old);
  expect(await registered(id)).toEqual([id]);
});
