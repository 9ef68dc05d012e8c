import type { Procedure } from '@beatbox/contracts';
import {
  Clinic,
  edfOf,
  form,
  outcomeOf,
  pdfFile,
  pdfText,
  type Person,
  Procedures,
  recordingFor,
  type TestFile,
} from '@beatbox/testing';
import { beforeAll, describe, expect, it } from '@jest/globals';

let make: Procedures, doctor: Person;

beforeAll(async () => {
  make = new Procedures(await Clinic.create());
  doctor = await make.clinic.as('doctor');
});

const codesOf = ({ notices }: Procedure): string[] => notices.map(({ code }) => code);
const upload = ({ id }: Procedure, files: TestFile[], fields?: Record<string, string>): Promise<string> =>
  outcomeOf(doctor, `POST /procedures/${id}/recording`, form(files, fields));
const abp = { hookUpAt: '2026-03-16T09:00:00+11:00' };
/** The same readings, a month later and under another name. */
const redated = ({ bytes }: TestFile): TestFile => ({
  name: 'copy.csv',
  bytes: Buffer.from(Buffer.from(bytes).toString().replaceAll('2026-03', '2026-05')),
});

describe('notices', () => {
  it('are none for a study in good order', async () => {
    expect((await make.at('abp', 'finalised', abp)).notices).toEqual([]);
  });

  it('tell of an override and of all that differs, on the signed PDF too, and end with their cause', async () => {
    const enrolled = await make.enrol('holter', { patient: { mrn: 'N-1' } });
    const file = edfOf('N-2', '', 'M 02-AUG-1951 Other_Sam');
    expect((await doctor.send('POST', `/procedures/${enrolled.id}/recording`, form([file]))).body).toMatchObject({
      code: 'wrong-patient',
      stated: { patientId: 'N-2', sex: 'male', birthDate: '1951-08-02', fullName: expect.stringContaining('Other') },
    });
    await upload(enrolled, [file], { overrideReason: 'The recorder kept the last name.' });
    const doubts = [
      'guard-overridden',
      'name-differs',
      'sex-differs',
      'birth-date-differs',
      'far-from-hook-up',
      'shorter-than-planned',
    ];
    expect(codesOf(await make.read(enrolled))).toEqual(expect.arrayContaining(doubts));

    const mended = await doctor.patch<Procedure>(`/procedures/${enrolled.id}`, {
      hookUpAt: '2024-03-27T09:30:00+11:00',
    });
    expect(codesOf(mended)).not.toContain('far-from-hook-up');
    const { id, notices } = await make.confirm(
      await make.conclude(await make.act(mended, 'analysis', form([await pdfFile()]))),
    );
    const printed = (await pdfText(await doctor.get(`/procedures/${id}/report.pdf`))).replace(/\s+/g, ' ');
    expect(printed).toContain('20 seconds of 24 hours');
    for (const { text } of notices) expect(printed).toContain(text);
    expect(printed).not.toContain('Other');
  });

  it('tell both patients of the same readings in another file, which makes a confirm stale', async () => {
    const [file] = recordingFor('abp');
    const first = await make.conclude(await make.upload(await make.enrol('abp', abp), [file]));
    const second = await make.upload(await make.enrol('abp'), [redated(file)]);
    expect(codesOf(second)).toContain('same-readings');
    expect(await outcomeOf(doctor, `POST /procedures/${first.id}/confirm`, { version: first.version })).toBe(
      '409 stale-version',
    );
    expect(codesOf(await make.read(first))).toEqual(['same-readings']);
    await make.act(second, 'reject', { reason: 'A copy.' });
    expect(codesOf(await make.read(first))).toEqual([]);
  });

  it('tell of the same samples under another header', async () => {
    const file = edfOf('X');
    await make.upload(await make.enrol('holter'), [file]);
    const bytes = Buffer.from(file.bytes).fill('M', 10, 11);
    expect(codesOf(await make.upload(await make.enrol('holter'), [{ ...file, bytes }]))).toContain('same-readings');
  });

  it('tell of the same PDF on another patient, but not in another tenant', async () => {
    const pdf = await pdfFile();
    const attach = async (by: Procedures): Promise<string[]> =>
      codesOf(await by.act(await by.at('holter', 'data-received'), 'analysis', form([pdf])));
    await attach(new Procedures(await Clinic.create()));
    expect(await attach(make)).not.toContain('same-pdf');
    expect(await attach(make)).toContain('same-pdf');
  });
});

describe('an upload', () => {
  it('is refused if it is from before the patient’s birth', async () => {
    const infant = await make.enrol('abp', { patient: { dateOfBirth: '2026-03-17' } });
    expect(await upload(infant, recordingFor('abp'), { overrideReason: 'Sure.' })).toBe('422 before-birth');
    expect(await make.read(infant)).toEqual(infant);
  });

  it('is refused as its own repeat', async () => {
    const [file] = recordingFor('abp');
    const { id, patientId } = await make.act(await make.upload(await make.enrol('abp'), [file]), 'repeat', {
      reason: 'Too few.',
    });
    const repeat = await make.enrol('abp', { patientId, repeatOf: id });
    for (const old of [file, redated(file)]) expect(await upload(repeat, [old])).toBe('422 own-repeat');
    expect((await make.read({ id })).status).toBe('repeat-requested');
  });

  it('is not stopped by leading zeros', async () => {
    const procedure = await make.enrol('holter', {
      patient: { mrn: '40771' },
      deviceId: await make.device({ serialNumber: 'A0017' }),
    });
    expect(await upload(procedure, [edfOf('407710', 'A17')])).toBe('409 wrong-patient');
    expect(await upload(procedure, [edfOf('00040771', 'A17')])).toBe('200');
  });
});
