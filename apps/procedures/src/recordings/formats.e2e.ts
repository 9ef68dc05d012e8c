import type { Procedure } from '@beatbox/contracts';
import { Clinic, pdfFile, Procedures, recordingFor, type TestFile } from '@beatbox/testing';
import { describe, expect, it } from '@jest/globals';
import { clinic, findingsOf, make, tech, upload } from './uploads.fixtures';

describe("what a recording's reader forgave", () => {
  it('is among the notices of its procedure', async () => {
    const procedure = await make.enrol('ecg');
    expect(procedure.notices).toEqual([]);
    const cut = recordingFor('ecg').map((file) =>
      file.name.endsWith('.dat') ? { ...file, bytes: file.bytes.subarray(0, -100) } : file,
    );
    const notice = { code: 'length-differs', text: expect.stringContaining('The end of the recording is missing') };
    expect((await upload(procedure, cut)).body.recording?.notices).toEqual([notice]);
    expect((await tech.get<Procedure>(`/procedures/${procedure.id}`)).notices).toContainEqual(notice);
  });
});

describe('a PDF inside a DICOM object', () => {
  async function wrapped(patientId: string): Promise<TestFile[]> {
    const element = (tag: number, value: string | Uint8Array): Buffer => {
      const head = Buffer.alloc(8);
      const length = value.length + (value.length % 2);
      head.writeUInt16LE(tag >>> 16);
      head.writeUInt16LE(tag & 0xffff, 2);
      head.writeUInt32LE(length, 4);
      return Buffer.concat([head, Buffer.from(value)], 8 + length);
    };
    const bytes = Buffer.concat([
      Buffer.from(`${'DICM'.padStart(132, '\0')}\x02\0\x10\0UI\x12\x001.2.840.10008.1.2\0`),
      element(0x00080016, '1.2.840.10008.5.1.4.1.1.104.1'),
      element(0x0008002a, '20250320093000+0000'),
      element(0x00100020, patientId),
      element(0x00420011, (await pdfFile()).bytes),
    ]);
    return [{ name: 'ecg.dcm', bytes }];
  }

  it('is a resting ECG that passes the wrong-patient guard, and is printed in the report', async () => {
    const procedure = await make.enrol('ecg');
    expect(await upload(procedure, await wrapped('another'))).toMatchObject({
      status: 409,
      body: { code: 'wrong-patient' },
    });
    expect((await upload(procedure, await wrapped(procedure.patient.mrn))).body.recording).toMatchObject({
      format: 'PDF',
      startedAt: '2025-03-20T09:30:00.000Z',
      files: [{ name: 'ecg.dcm' }],
    });
    const doctor = await clinic.as('doctor');
    expect((await doctor.send('GET', `/procedures/${procedure.id}/report.pdf`)).status).toBe(200);
  });
});

describe('a pressure table whose columns are not recognised', () => {
  const table = (headings: string): TestFile[] => [
    { name: 'tryck.csv', bytes: Buffer.from(`${headings}\n2025-03-20;09:00;135;85\n`) },
  ];
  const files = table('Datum;Tid;Övre;Undre');
  const headings = ['Datum', 'Tid', 'Övre', 'Undre'];
  const columns = { time: 'Tid', systolic: 'Övre', diastolic: 'Undre' };

  it('is refused with its headings, read once they are named, and remembered for that lab and those headings', async () => {
    const procedure = await make.enrol('abp');
    const swapped = JSON.stringify({ ...columns, systolic: 'Undre', diastolic: 'Övre' });
    expect((await upload(procedure, files, { columns: swapped })).status).toBe(422);
    expect((await upload(procedure, files, { columns: '{"sys":"Övre"}' })).status).toBe(400);
    const refusal = await upload(procedure, files);
    expect(refusal).toMatchObject({ status: 422, body: { code: 'unreadable-file', headings } });
    expect(refusal.body).not.toHaveProperty('columns');

    await upload(procedure, files, { columns: JSON.stringify(columns) });
    expect(await findingsOf(procedure)).toMatchObject({ readings: [{ systolic: 135, diastolic: 85 }] });

    const next = await make.enrol('abp');
    expect((await upload(next, files)).body).toMatchObject({ headings, columns });
    expect((await upload(next, table('Datum;Tid;Hög;Låg'))).body).not.toHaveProperty('columns');
    const other = await Clinic.create();
    const elsewhere = await upload(await new Procedures(other).enrol('abp'), files, {}, await other.as('cardiac-tech'));
    expect(elsewhere.body).toMatchObject({ headings });
    expect(elsewhere.body).not.toHaveProperty('columns');
  });
});
