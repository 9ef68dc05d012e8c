import { describe, expect, it } from '@jest/globals';
import type { Recording } from '../recording';
import { aecgOf, dicomOf, edfOf, edited, ishneOf, littleEndian, museOf, sawtooth, scpOf, sources } from './fixtures';
import { inspectUpload } from './inspect';
import { openRecording } from './open';

const leads = sawtooth(2, 750);
const open = (file: Buffer): Promise<Recording> => openRecording(sources({ file }));
const alex = { familyName: 'Example', givenName: 'Alex', sex: 'female', birthDate: '1960-05-17' };
const latin1 = (text: string): Buffer => Buffer.from(text, 'latin1');

describe('what a file says of its patient', () => {
  it('is read from EDF+, with the number of the investigation', async () => {
    const file = edited(
      edfOf(leads, { patient: 'MRN-1 F 17-MAY-1960 Alex_Example' }),
      'X X SER=A17   ',
      'A-77 X SER=A17',
    );
    const patient = { fullName: 'Alex Example', sex: 'female', birthDate: '1960-05-17' };
    expect(await open(file)).toMatchObject({ patient, accessionNumber: 'A-77' });
    expect(await open(edfOf(leads, { patient: 'X X X X' }))).toMatchObject({
      patient: undefined,
      accessionNumber: undefined,
    });
  });

  it('is read from ISHNE', async () => {
    const file = ishneOf(leads);
    file.write('Alex'.padEnd(40, '\0') + 'Example', 28);
    file.set(littleEndian(2, [2, 0, 17, 5, 1960]), 128);
    expect((await open(file)).patient).toEqual(alex);
  });

  it('is read from SCP-ECG, with the statements', async () => {
    const edit = (sections: (Buffer | undefined)[]): void => {
      sections[1] = latin1('\0\x08\0Example\0\x01\x05\0Alex\0\x05\x04\0\xa8\x07\x05\x11\x08\x01\0\x02\xff\0\0');
      sections[8] = latin1(`${'\0'.repeat(8)}\x02\x01\x06\0Sinus\0\x02\x07\0Normal\0`);
    };
    expect(await open(scpOf(leads, 'default', { edit }))).toMatchObject({
      patient: alex,
      cartStatements: ['Sinus', 'Normal'],
    });
  });

  it('is read from MUSE, with the order and the statements joined into lines', async () => {
    const fragment = (text: string, flag = ''): string =>
      `<DiagnosisStatement><StmtFlag>${flag}</StmtFlag><StmtText>${text}</StmtText></DiagnosisStatement>`;
    const more = `<PatientLastName>Example</PatientLastName><PatientFirstName>Alex</PatientFirstName><Gender>FEMALE</Gender>
      <DateofBirth>05-17-1960</DateofBirth></PatientDemographics><Order><HISAccessionNumber>A-77</HISAccessionNumber></Order>
      <Diagnosis>${fragment('Sinus rhythm')}${fragment('with block', 'ENDSLINE')}${fragment('Abnormal ECG')}</Diagnosis>`;
    expect(await open(edited(museOf(leads), '</PatientDemographics>', more))).toMatchObject({
      patient: alex,
      accessionNumber: 'A-77',
      cartStatements: ['Sinus rhythm with block', 'Abnormal ECG'],
    });
  });

  it('is read from aECG, in the encoding that it declares', async () => {
    const person = `<subjectDemographicPerson><name><given>Alex</given><family>\xa3ada</family></name>
      <administrativeGenderCode code="F"/><birthTime value="19600517"/></subjectDemographicPerson></trialSubject>`;
    const file = edited(
      edited(aecgOf(leads), '</trialSubject>', person),
      /^/,
      '<?xml version="1.0" encoding="ISO-8859-2"?>',
    );
    expect((await open(file)).patient).toEqual({ ...alex, familyName: 'Łada' });
  });

  it('is read from DICOM, in its character set', async () => {
    const file = dicomOf(leads, { characterSet: 'ISO_IR 144', name: '\xb8\xd2\xd0\xdd^Alex' });
    expect(await open(file)).toMatchObject({ patient: { ...alex, familyName: 'Иван' }, accessionNumber: 'A-77' });
  });
});

describe('a PDF inside a DICOM object', () => {
  const pdf = Buffer.from('%PDF-1.7\n%%EOF\n');
  const wrapped = dicomOf(leads, { pdf });

  it('is a resting ECG, with the identity of the object', async () => {
    expect(await inspectUpload('ecg', sources({ wrapped }))).toMatchObject({
      ...{ kind: 'pdf', extracted: pdf, notices: [] },
      identity: { patientId: 'MRN-1', patient: alex, accessionNumber: 'A-77', startedAt: '2024-03-27T09:30:00' },
    });
  });

  it('gives way to a waveform, and is no Holter', async () => {
    expect(await inspectUpload('ecg', sources({ wrapped, waveform: dicomOf(leads) }))).toMatchObject({
      kind: 'samples',
    });
    await expect(inspectUpload('holter', sources({ wrapped }))).rejects.toThrow(/PDF has no samples/);
  });
});

describe('EDF+ annotations', () => {
  it('are timed from the first sample, in order, without the lists that only time a record', async () => {
    const notes = ['', '+6.5\x152\x14Button\x14Übel\x14', '+5.25\x14Dizzy\x14'];
    const recording = await open(edfOf(leads, { onsets: [5, 6, 9], notes }));
    expect(await recording.annotations?.()).toEqual([
      { seconds: 0.25, text: 'Dizzy' },
      { seconds: 1.5, text: 'Button' },
      { seconds: 1.5, text: 'Übel' },
    ]);
  });
});
