import type { Procedure } from '@beatbox/contracts';
import { form, pdfFile, pdfText, type Response } from '@beatbox/testing';
import { expect } from '@jest/globals';
import type { Cases } from '../case';

const LOGO = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==',
  'base64',
);

export const cases: Cases = {
  'a patient with every detail can be edited, and keeps the rest': async ({ clinic, procedures }) => {
    const details = {
      heightCm: 172,
      weightKg: 68.5,
      phone: '02 5550 1234',
      email: 'zoe@patient.test',
      medicare: { number: '2123456701', referenceNumber: 1, expiry: '2031-03' },
      address: { line1: '1 Example Street', city: 'Sydney', postcode: '2000' },
    };
    const id = await procedures.patient({ firstName: 'Zoé', lastName: 'O’Example', ...details });
    await procedures.device({ type: 'abp' });

    return async () => {
      expect(await clinic.superuser.patch(`/patients/${id}`, { weightKg: 70 })).toMatchObject({
        ...details,
        weightKg: 70,
      });
      expect(await procedures.enrol('ecg', { patientId: id })).toMatchObject({ patient: { firstName: 'Zoé' } });
    };
  },

  "a study with a logo, a note, a document and the lab's own analysis can be signed": async ({
    clinic,
    procedures,
  }) => {
    const { superuser, facility, lab } = clinic;
    for (const unit of [`/facilities/${facility.id}`, `/labs/${lab.id}`])
      await superuser.put(`${unit}/logo`, form([{ name: 'logo.png', bytes: LOGO }]));
    const study = await procedures.at('holter', 'data-received', {
      indications: 'Syncope',
      referringDoctor: 'Dr Example',
    });
    await procedures.act(study, 'notes', { note: 'Prefers mornings.' });
    await procedures.act(study, 'documents', form([await pdfFile()], { kind: 'referral' }));
    const findings = JSON.stringify({ summary: 'Sinus rhythm.', beatCount: 36 });
    const analysed = await procedures.act(study, 'analysis', form([await pdfFile('Our own pages')], { findings }));

    return async () => {
      await procedures.confirm(await procedures.conclude(analysed));
      expect(await pdfText(await superuser.get(`/procedures/${study.id}/report.pdf`))).toContain('Our own pages');
    };
  },

  'a request that is repeated with its Idempotency-Key gets the first reply': async ({ clinic, procedures }) => {
    const patient = {
      labId: clinic.lab.id,
      mrn: 'ONCE',
      firstName: 'A',
      lastName: 'B',
      dateOfBirth: '1970-01-01',
      sex: 'male',
    };
    const requests = { '/patients': patient, '/procedures': { type: 'ecg', patientId: await procedures.patient() } };
    const send = ([path, body]: [string, object]): Promise<Response<object>> =>
      clinic.superuser.send('POST', path, body, { 'idempotency-key': `once${path}` });
    const first = await Promise.all(Object.entries(requests).map(send));
    expect(first.map(({ status }) => status)).toEqual([201, 201]);

    return async () => {
      const again = await Promise.all(Object.entries(requests).map(send));
      expect(again).toMatchObject(first.map(({ status, body }) => ({ status, body })));
      expect((await send(['/patients', { ...patient, mrn: 'OTHER' }])).status).toBe(422);
    };
  },

  'a resumable upload goes on from where it stopped': async ({ clinic: { superuser }, procedures, released }) => {
    const study = await procedures.enrol('abp');
    const [{ name, bytes }] = released.recordingFor('abp');
    const tus = { 'tus-resumable': '1.0.0' };
    const { headers } = await superuser.send('POST', `/procedures/${study.id}/uploads`, undefined, {
      ...tus,
      'upload-length': String(bytes.length),
      'upload-metadata': `filename ${btoa(name)}`,
    });
    const uploadId = headers.get('location')?.split('/').at(-1);
    const send = async (from: number, to?: number): Promise<void> => {
      const { status } = await superuser.send(
        'PATCH',
        `/procedures/${study.id}/uploads/${uploadId}`,
        bytes.subarray(from, to),
        {
          ...tus,
          'upload-offset': String(from),
          'content-type': 'application/offset+octet-stream',
        },
      );
      expect(status).toBe(204);
    };
    await send(0, 100);

    return async () => {
      await send(100);
      const { recording }: Procedure = await procedures.act(study, 'recording/from-uploads', { uploadIds: [uploadId] });
      const stored = await superuser.get<Buffer>(`/procedures/${study.id}/raw-data/${recording?.files[0].id}`);
      expect(stored.equals(bytes)).toBe(true);
    };
  },
};
