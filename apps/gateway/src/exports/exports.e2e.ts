import { Clinic, eventually, form, outcomeOf, pdfFile, pdfText, Procedures, recordingFor } from '@beatbox/testing';
import { beforeAll, expect, it } from '@jest/globals';
import { buffer } from 'node:stream/consumers';
import { fromBufferPromise } from 'yauzl';

let clinic, procedures, signed, other;
const [recording] = recordingFor('abp');

beforeAll(async () => {
  clinic = await Clinic.create();
  procedures = new Procedures(clinic);
  const uploaded = await procedures.upload(await procedures.enrol('abp'), [recording]);
  for (let copy = 0; copy < 2; copy++)
    await procedures.act(uploaded, 'documents', form([await pdfFile('Referral', 'a: b?.pdf')]));
  signed = await procedures.confirm(await procedures.conclude(await procedures.read(uploaded)));
  other = await procedures.enrol('ecg', { labId: (await clinic.addLab()).id });
  await new Procedures(await Clinic.create()).patient();
});

async function unpack(as, path: string) {
  const zip = await fromBufferPromise(await as.get(`${path}/export`));
  const files: Record<string, Buffer> = {};
  for await (const entry of zip.eachEntry())
    files[entry.fileName] = await buffer(await zip.openReadStreamPromise(entry));
  return { files, read: (name: string) => JSON.parse(files[name].toString()) };
}

it('exports a patient as FHIR, PDFs and raw files, and audits it', async () => {
  const admin = await clinic.as('lab-admin');
  const { files, read } = await unpack(admin, `/patients/${signed.patientId}`);
  const [patient, study] = [`patients/${signed.patientId}`, `patients/${signed.patientId}/procedures/${signed.id}`];

  expect(read('manifest.json')).toMatchObject({ patients: 1, procedures: 1, omitted: [] });
  expect(new Set(read(`${patient}/fhir.json`).entry.map(({ resource }) => resource.resourceType))).toEqual(
    new Set(['Patient', 'ServiceRequest', 'DiagnosticReport', 'Observation']),
  );
  expect(read(`${patient}/patient.json`)).toMatchObject({ lastName: 'Example', history: [{ action: 'register' }] });
  expect(files[`${study}/report-1.pdf`].equals(await admin.get(`/procedures/${signed.id}/report.pdf`))).toBe(true);
  expect(files[`${study}/raw/${recording.name}`].equals(recording.bytes)).toBe(true);
  expect(Object.keys(files).filter((name) => name.endsWith('/a_ b_.pdf'))).toHaveLength(2);
  await eventually(async () =>
    expect((await admin.get(`/audit?action=gateway.export-patient&patientId=${signed.patientId}`)).items).toMatchObject(
      [{ actor: { id: admin.id }, outcome: 'success' }],
    ),
  );
});

it("exports all of a tenant and no more, for its own admin alone, and names what they're denied", async () => {
  const [admin, tenant] = [await clinic.as('billing-entity-admin'), `/billing-entities/${clinic.billingEntity.id}`];
  await clinic.superuser.put(`/users/${admin.id}/permissions/download-report:procedure/${clinic.lab.id}`, {
    effect: 'deny',
  });
  const { files, read } = await unpack(admin, tenant);

  expect(read('manifest.json')).toMatchObject({
    patients: 2,
    procedures: 2,
    omitted: [{ path: expect.stringContaining('report-1.pdf'), why: expect.stringContaining('download-report') }],
  });
  expect(Object.keys(files)).toContain(`patients/${other.patientId}/procedures/${other.id}/procedure.json`);
  expect(await outcomeOf(await clinic.as('lab-admin'), `GET ${tenant}/export`)).toBe('403 missing-permission');
});

it('exports a retracted report only with its mark', async () => {
  const { id, patientId } = await procedures.at('abp', 'finalised');
  await (await clinic.as('doctor')).post(`/procedures/${id}/retract`, { reason: 'Not this patient.' });
  const { files } = await unpack(await clinic.as('lab-admin'), `/patients/${patientId}`);
  const pdfs = Object.keys(files).filter((name) => name.endsWith('.pdf'));
  expect(pdfs).toEqual([`patients/${patientId}/procedures/${id}/report-retracted.pdf`]);
  expect(await pdfText(files[pdfs[0]])).toMatch(/retracted/i);
});

it("exports orders, edits and replaced recordings, but none that turned out to be another patient's", async () => {
  const [[first], [second], [stray]] = [recordingFor('abp'), recordingFor('abp'), recordingFor('abp')];
  const admin = await clinic.as('lab-admin');
  const { id, patientId } = await procedures.upload(await procedures.enrol('abp'), [stray]);
  const moving = { patientId: await procedures.patient(), reason: 'Her sister’s.' };
  await clinic.superuser.post(`/procedures/${id}/move-recording`, moving);
  await clinic.superuser.post(`/procedures/${id}/recording`, form([first]));
  const { version } = await admin.post(`/procedures/${id}/recording`, form([second], { replaceReason: 'Cut short.' }));
  const edits = [{ op: 'set-sleep-times', sleep: '23:00', wake: '07:00' }];
  await clinic.superuser.post(`/procedures/${id}/edits`, { version, edits });
  const order = await admin.post('/orders', { patientId, type: 'ecg' });

  const { files, read } = await unpack(admin, `/patients/${patientId}`);
  const study = `patients/${patientId}/procedures/${id}`;
  expect(read('manifest.json').omitted).toEqual([]);
  expect(read(`patients/${patientId}/orders.json`)).toMatchObject([{ accessionNumber: order.accessionNumber }]);
  const { replacedRecordings, ...procedure } = read(`${study}/procedure.json`);
  expect(procedure.edits).toMatchObject([{ edits, state: 'applied' }]);
  expect(read(`${study}/findings.json`).sleepTimes).toEqual({ sleep: '23:00', wake: '07:00' });
  expect(files[`${study}/replaced/${replacedRecordings[0].id}/${first.name}`].equals(first.bytes)).toBe(true);
  expect(Object.values(files).some((bytes) => bytes.equals(stray.bytes))).toBe(false);
});

it.each([
  [
    'replaced',
    (wrong) => procedures.act(wrong, 'recording', form(recordingFor('abp'), { replaceReason: 'Not hers.' })),
  ],
  ['rejected', (wrong) => procedures.act(wrong, 'reject', { reason: 'Not hers.' })],
  [
    'retracted',
    async (wrong) => {
      await procedures.confirm(await procedures.conclude(wrong));
      await (await clinic.as('doctor')).post(`/procedures/${wrong.id}/retract`, { reason: 'Not hers.' });
    },
  ],
])('leaves out a recording that was %s, once it is on the right patient', async (how, takeBack) => {
  const [admin, [stray]] = [await clinic.as('lab-admin'), recordingFor('abp')];
  const wrong = await procedures.upload(await procedures.enrol('abp'), [stray]);
  const holdsStray = ({ files }) => Object.values<Buffer>(files).some((bytes) => bytes.equals(stray.bytes));
  await takeBack(wrong);
  expect(holdsStray(await unpack(admin, `/patients/${wrong.patientId}`))).toBe(true);

  const right = await procedures.act(
    await procedures.enrol('abp'),
    'recording',
    form([stray], { overrideReason: 'Hers.' }),
  );
  const exported = await unpack(admin, `/patients/${wrong.patientId}`);
  expect([holdsStray(exported), holdsStray(await unpack(admin, `/patients/${right.patientId}`))]).toEqual([
    false,
    true,
  ]);
  expect(Object.keys(exported.files).some((name) => name.endsWith('findings.json'))).toBe(how === 'replaced');
});
