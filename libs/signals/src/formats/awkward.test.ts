import { describe, expect, it } from '@jest/globals';
import type { NoticeCode, Recording } from '../recording';
import {
  aecgOf,
  cardioSoftOf,
  dicomOf,
  edfOf,
  edited,
  inEveryFormat,
  ishneOf,
  littleEndian,
  museOf,
  philipsOf,
  sawtooth,
  schillerOf,
  scpOf,
  sources,
  steps,
  wfdbOf,
  type Files,
} from './fixtures';
import { inspectUpload } from './inspect';

const leads = sawtooth(2, 5000);
const wfdb = wfdbOf(leads, 16, ['II', 'V1']);
const header = (from: string | RegExp, to: string): Files => ({ ...wfdb, 'r.hea': edited(wfdb['r.hea'], from, to) });
const edfWith = (at: number, text: string): Buffer => edfOf(leads).fill(text, at, at + text.length);
/** Where a field of the second of the fixture's three signals starts. */
const edfSecond = (before: number): number => 256 + 3 * before + 8;
const scpWith = (edit: (sections: Buffer[]) => unknown): Buffer =>
  scpOf(leads, 'plain', { edit: (all) => edit(all as Buffer[]) });

async function upload(files: Files | Buffer): Promise<{ recording: Recording; codes: NoticeCode[]; text: string }> {
  const found = await inspectUpload('ecg', sources(Buffer.isBuffer(files) ? { file: files } : files));
  if (found.kind !== 'samples') throw new Error('No samples');
  const { recording, notices } = found;
  return { recording, codes: notices.map(({ code }) => code), text: notices.map(({ text }) => text).join(' ') };
}

it.each(inEveryFormat(leads))('a sound file of %s has no notice', async (_, files) => {
  expect((await upload(files)).codes).toEqual([]);
});

describe('a harmless defect', () => {
  it.each<[string, Files | Buffer, NoticeCode[], number?]>([
    ['EDF whose last record is cut', edfOf(leads).subarray(0, -100), ['length-differs'], 4750],
    ['EDF with one more record than it announces', edfWith(236, '19'), ['length-differs']],
    ['EDF whose count was left at zero', edfWith(236, '0 '), ['length-differs']],
    ["EDF that misstates its header's size", edfWith(184, '256 '), ['defect-forgiven']],
    ['EDF with a blank date, which it repeats in full', edfWith(168, '        '), []],
    [
      'WFDB whose last samples are missing',
      { ...wfdb, 'r.dat': wfdb['r.dat'].subarray(0, -41) },
      ['length-differs'],
      4989,
    ],
    ['WFDB with a folder in its names', header(/^r/gm, 'beats/r'), []],
    ['WFDB whose signal lines lack numbers', header(/ 12 0 \S+ \S+ 0/g, ' 12'), []],
    ['ISHNE whose last samples are missing', ishneOf(leads).subarray(0, -41), ['length-differs'], 4989],
    ['ISHNE that holds a little more', ishneOf(leads, 4700), ['length-differs']],
    ['DICOM with no preamble', dicomOf(leads).subarray(132), ['defect-forgiven']],
    ['DICOM with no file header', edited(dicomOf(leads), /(?<=DICM).{28}/s, ''), ['defect-forgiven']],
    ['a bare DICOM data set', dicomOf(leads).subarray(160), ['defect-forgiven']],
    ['a bare implicit DICOM data set', dicomOf(leads, { implicit: true }).subarray(158), ['defect-forgiven']],
    ['DICOM with bytes after its end', Buffer.concat([dicomOf(leads), Buffer.alloc(3)]), ['defect-forgiven']],
    ['DICOM whose padding value is in its signal', dicomOf(leads, { padding: -10 }), ['defect-forgiven']],
    ['SCP-ECG with no checksum', scpOf(leads).fill(0, 0, 2), ['defect-forgiven']],
    [
      'XML with a bare ampersand and NULs',
      edited(museOf(leads), /MRN-1(.*)$/s, 'A & E\x01$1\0\0'),
      ['defect-forgiven'],
    ],
    ['aECG with a step that has no unit', edited(aecgOf(leads), /"4" unit="ms"/g, '"0.004"'), []],
    ['aECG with fractions', edited(aecgOf(leads), /(<digits>-?\d+)/g, '$1.0'), []],
    [
      'MUSE that announces a lead too many',
      edited(museOf(leads), '<SampleBase>', '<NumberofLeads>3</NumberofLeads>$&'),
      ['lead-left-out'],
    ],
    [
      'CardioSoft that announces a sample too many',
      edited(cardioSoftOf(leads), '>5000<', '>5001<'),
      ['length-differs'],
    ],
  ])('does not lose %s', async (_, files, expected, length = 5000) => {
    const { recording, codes } = await upload(files);
    expect(codes).toEqual(expected);
    expect(recording.startedAt).toBe('2024-03-27T09:30:00');
    expect(await steps(recording)).toEqual(leads.map((lead) => lead.slice(0, length)));
  });

  it('does not lose SCP-ECG whose samples are numbered from 0', async () => {
    const { recording, codes } = await upload(scpWith((sections) => [1, 2, 11].forEach((at) => (sections[3][at] = 0))));
    expect([codes, recording.sampleCount]).toEqual([['defect-forgiven'], 5000]);
  });

  it('leaves a long run of DICOM padding a gap', async () => {
    const padded = [leads[0].map((value, at) => (at < 1000 ? 10 : value)), leads[1]];
    const [ii] = await steps((await upload(dicomOf(padded, { padding: 0 }))).recording);
    expect(ii).toEqual([...Array<number>(1000).fill(NaN), ...leads[0].slice(1000)]);
  });
});

describe('one dead channel', () => {
  const uncalibrated = ishneOf(leads);
  uncalibrated.set(littleEndian(2, [0]), 208);
  const apart = {
    ...wfdbOf([leads[0]]),
    'r.hea': Buffer.from('r 2 250 5000\nr.dat 16 200 12 0 0 0 0 II\nr.xyz 16 200 12 0 0 0 0 V1'),
  };

  it.each<[string, Files | Buffer]>([
    ['EDF with an empty range', edfWith(edfSecond(112), '-10240')],
    ['EDF with no unit', edfWith(edfSecond(96), '  ')],
    ['EDF that is flat', edfOf([leads[0], leads[1].map(() => 7)])],
    ['ISHNE with no gain', uncalibrated],
    ['WFDB with a garbled gain', header(/200\/mV(?=.*V1)/, 'nan/mV')],
    ['WFDB with a missing signal file', apart],
    ['aECG with no digits', aecgOf([leads[0], []])],
    [
      'aECG with too few',
      edited(aecgOf([leads[0], leads[1].slice(0, 900)]), '</sequenceSet></component><component><sequenceSet>', ''),
    ],
    ['MUSE with no samples', museOf([leads[0], []])],
    ['DICOM with no unit', edited(dicomOf(leads), /uV(?!.*uV)/s, '  ')],
    ['SCP-ECG with no bytes', scpWith((sections) => sections[6].writeUInt16LE(0, 8))],
    ['Philips with no chunk', philipsOf([leads[0]])],
    ['CardioSoft with no samples', cardioSoftOf([leads[0], []])],
    ['Schiller with no samples', schillerOf([leads[0], []])],
  ])('of %s is named, and the other is read', async (_, files) => {
    const { recording, text } = await upload(files);
    expect(text).toMatch(/^Lead V1\b/);
    expect((await steps(recording))[0]).toEqual(leads[0]);
  });
});

describe('nothing is dropped or implausible in silence', () => {
  it.each<[string, Files | Buffer]>([
    ['a date before the time', header('09:30:00 27/03/2024', '27-Mar-2024 09:30:00')],
    ['an ISO date', header('09:30:00 27/03/2024', '09:30:00.250 2024-03-27')],
    ['second 60', edfWith(176, '09.29.60')],
    ['a day before its month, in MUSE', edited(museOf(leads), '03-27-2024', '27/03/2024')],
    ['separators, in aECG', edited(aecgOf(leads), '20240327093000.000', '2024-03-27T09:30:00')],
    ["DICOM's study time", dicomOf(leads, { studyTime: true })],
  ])('so a start is read from %s', async (_, files) => {
    const { recording, codes } = await upload(files);
    expect([recording.startedAt, codes]).toEqual(['2024-03-27T09:30:00', []]);
  });

  it.each<[string, Files | Buffer]>([
    ['WFDB with no date', header(' 27/03/2024', '')],
    ['EDF at minute 75', edfWith(176, '09.75.00')],
    ['ISHNE in month 13', ishneOf(leads).fill(13, 140, 141)],
    ['MUSE on 31 February', edited(museOf(leads), '03-27', '02-31')],
    ['aECG with no time of day', edited(aecgOf(leads), '093000.000', '')],
    ['DICOM at hour 25', edited(dicomOf(leads), '0327093', '0327253')],
    ['SCP-ECG on day 40', scpWith((sections) => (sections[1][15] = 40))],
    ['a clock that was never set', edited(schillerOf(leads), '20240327', '19700101')],
  ])('so the start of %s gets a notice', async (_, files) => {
    const { recording, codes } = await upload(files);
    expect([recording.startedAt, codes]).toEqual([undefined, ['start-unusable']]);
  });

  it.each([
    ['with no unit', edited(aecgOf(leads), '"0.096" unit="s"', '"96"'), 96, []],
    ['in "msec"', edited(aecgOf(leads), '"0.096" unit="s"', '"96" unit="msec"'), 96, []],
    ['in seconds', dicomOf(leads, { measurements: [['2:16156', '', 0.096]] }), 96, []],
    ['with its unit after it', edited(museOf(leads), '>96<', '>96 ms<'), 96, []],
    ['in volts', edited(aecgOf(leads), '"0.096" unit="s"', '"96" unit="V"'), undefined, ['cart-value-unusable']],
    ['of 4 seconds', edited(museOf(leads), '>96<', '>4000<'), undefined, ['cart-value-unusable']],
    ['of 5 ms', edited(museOf(leads), '>96<', '>5<'), 5, ['cart-value-unusable']],
    ['that was not measured', edited(museOf(leads), '>96<', '>32767<'), undefined, []],
  ])("so a cart's interval %s is read or explained", async (_, file, qrsMs, expected) => {
    const { recording, codes } = await upload(file);
    expect([recording.cart?.qrsMs, codes]).toEqual([qrsMs, expected]);
  });

  it.each([
    ['V', /about 2 V/],
    ['uV', /about 2 µV/],
  ])('so millivolts that are called %s get a notice that names the amplitude', async (unit, amplitude) => {
    expect((await upload(header(/mV/g, unit))).text).toMatch(amplitude);
  });

  it('so a start in the future gets a notice', async () => {
    expect((await upload(header('2024', '2124'))).text).toMatch(/in the future/);
  });

  it('but a recorder may swing to 90 mV while it settles', async () => {
    const settling = leads.map((lead) => lead.map((value, at) => value + Math.max(0, 18_000 - 30 * at)));
    expect((await upload(wfdbOf(settling))).codes).toEqual([]);
  });
});

describe('a refusal names the true cause', () => {
  it.each<[Files, RegExp]>([
    [{ 'r.hea': Buffer.from('r 0 128 0\n# Age: 60'), 'r.ecg': Buffer.alloc(90, 1) }, /has no signals/],
    [{ 'r.dat': wfdb['r.dat'] }, /must be sent with its header/],
    [{ a: Buffer.from('@ MFR Standard 12 leads ECG') }, /MFER recording, which BeatBox does not read/],
    [{ a: Buffer.from('<ECG ACQUISITION_TIME="1"/>') }, /Mortara ELI XML/],
    [{ a: Buffer.from('<Other/>') }, /XML of another kind/],
    [{ a: Buffer.from('ffd8ffe0', 'hex') }, /JPEG image/],
    [{ a: Buffer.from('1f8b0800', 'hex') }, /gzip archive/],
    [{ a: Buffer.from('Time,Systolic,Diastolic\n09:00,120,80') }, /table of blood pressures/],
    [{ a: Buffer.from(leads[0].join('\n')) }, /plain table of numbers/],
    [{ a: edited(cardioSoftOf(leads), /RestECG|StripData/g, 'Exercise') }, /exercise test/],
    [{ a: edited(philipsOf(leads), 'XLI', 'Huffman') }, /other than XLI/],
  ])('of upload %#', async (files, cause) => {
    await expect(upload(files)).rejects.toThrow(cause);
  });
});
