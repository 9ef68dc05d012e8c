import { describe, expect, it } from '@jest/globals';
import { RecordingError, type ByteSource, type Recording } from '../recording';
import { identifier } from './fields';
import {
  aecgOf,
  dicomOf,
  edfOf,
  edited,
  inEveryFormat,
  ishneOf,
  museOf,
  sawtooth,
  scpOf,
  sources,
  steps,
  wfdbOf,
} from './fixtures';
import { inspectUpload } from './inspect';
import { openRecording } from './open';

const leads = sawtooth(2, 2500);
const open = (bytes: Buffer): Promise<Recording> => openRecording(sources({ file: bytes }));
const gap = (length: number): number[] => Array<number>(length).fill(NaN);

describe.each(inEveryFormat(leads))('%s', (name, files) => {
  it('is told by its content, and gives the samples and facts that were written', async () => {
    const recording = await openRecording(sources(files));
    expect(recording).toMatchObject({
      format: name.split(',')[0],
      leads: ['II', 'V1'],
      sampleRate: 250,
      sampleCount: 2500,
      startedAt: '2024-03-27T09:30:00',
      patientId: name.startsWith('WFDB') ? undefined : 'MRN-1',
      synthetic: false,
    });
    expect(recording.cart?.qrsMs).toBe(/DICOM|ECG|GE|XML/.test(name) ? 96 : undefined);
    expect(await steps(recording)).toEqual(leads);
    expect(await steps(recording, 249, 503)).toEqual(leads.map((lead) => lead.slice(249, 752)));
    expect(await steps(recording, 2499, 10)).toEqual(leads.map((lead) => lead.slice(2499)));
    expect(await steps(recording, 2600, 10)).toEqual([[], []]);
  });

  it('is accepted whole and refused when it is cut, unless it only loses its last samples', async () => {
    expect(await inspectUpload('ecg', sources(files))).toMatchObject({ kind: 'samples' });
    const [[fileName, bytes]] = Object.entries(files);
    const streamed = /^(WFDB|EDF|BDF|ISHNE)/.test(name);
    for (const length of [3, 200, bytes.length >> 1, ...(streamed ? [] : [bytes.length - 3])]) {
      const cut = sources({ ...files, [fileName]: bytes.subarray(0, length) });
      await expect(inspectUpload('ecg', cut)).rejects.toThrow(length > 200 ? /truncated/ : RecordingError);
    }
  });
});

describe('EDF', () => {
  it('leaves the gaps of a discontinuous file empty, in any window', async () => {
    const recording = await open(edfOf(leads, { onsets: [2, 3, 4, 7.5, 8.5, 9.5, 10.5, 20, 21, 22] }));
    const [ii] = leads;
    const whole = [...ii.slice(0, 750), ...gap(625), ...ii.slice(750, 1750), ...gap(2125), ...ii.slice(1750)];
    expect(recording).toMatchObject({ sampleCount: whole.length, startedAt: '2024-03-27T09:30:02' });
    for (let first = 0; first < whole.length; first += 125) {
      expect((await steps(recording, first, 700))[0]).toEqual(whole.slice(first, first + 700));
    }
  });

  it('refuses records that go back in time', async () => {
    const recording = await open(edfOf(leads, { onsets: [0, 1, 2, 7, 4, 5, 6, 17, 18, 19] }));
    await expect(steps(recording)).rejects.toThrow(/out of order/);
  });

  it('reads a window of a record that is too large to read whole', async () => {
    const long = sawtooth(2, 1_500_000);
    const [file] = sources({ file: edfOf(long, { bdf: true, perRecord: 1_500_000 }) });
    let bytesRead = 0;
    const counted: ByteSource = { ...file, read: (at, length) => ((bytesRead += length), file.read(at, length)) };
    expect(await steps(await openRecording([counted]), 1e6, 50)).toEqual(long.map((lead) => lead.slice(1e6, 1e6 + 50)));
    expect(bytesRead).toBeLessThan(20_000);
  });

  it('takes the length from the file when the recorder left it open, and refuses one that is wrong', async () => {
    const announcing = (records: string): Buffer => edited(edfOf(leads), /(?<=^.{236}).{8}/s, records.padEnd(8));
    expect((await open(announcing('-1'))).sampleCount).toBe(2500);
    await expect(open(announcing('5'))).rejects.toThrow(/misstates the length/);
    await expect(open(announcing('99999999'))).rejects.toThrow(/truncated/);
  });

  it('keeps only the ECG channels', async () => {
    expect((await open(edfOf(leads, { labels: ['EEG Fpz', 'EKG'] }))).leads).toEqual(['EKG']);
    expect((await open(edfOf(leads, { labels: ['Ch1', 'Ch2'] }))).leads).toEqual(['Ch1', 'Ch2']);
    await expect(open(edfOf(leads, { labels: ['Fp1', 'Resp'] }))).rejects.toThrow('The file has no ECG channel.');
  });

  it('finds the serial number, and takes no name for a patient id', async () => {
    const recording = await open(edfOf(leads, { patient: 'Alex Example' }));
    expect(recording).toMatchObject({ deviceSerial: 'A17', patientId: undefined });
  });
});

describe('ISHNE', () => {
  it('accepts a count over all leads, and refuses one that fits neither way', async () => {
    expect((await open(ishneOf(leads, 5000))).sampleCount).toBe(2500);
    await expect(open(ishneOf(leads, 1001))).rejects.toThrow(/misstates the length/);
  });

  it('reads a lead fault as no signal', async () => {
    expect(
      await steps(
        await open(
          ishneOf([
            [1, -32_768],
            [2, 3],
          ]),
        ),
      ),
    ).toEqual([
      [1, NaN],
      [2, 3],
    ]);
  });
});

describe('SCP-ECG', () => {
  it('adds the reference beat in the right place to a lead that starts late', async () => {
    expect(await steps(await open(scpOf(leads, 'default', { delays: [0, 110] })))).toEqual([
      [...leads[0], ...gap(110)],
      [...gap(110), ...leads[1]],
    ]);
  });
});

describe('DICOM', () => {
  it("knows the cart's values by their codes in any language, and takes no single lead's for them", async () => {
    const { cart } = await open(
      dicomOf(leads, {
        measurements: [
          ['2:15872', 'PR time period, global', 150],
          ['2:16160', 'QT duration, global', 400],
          ['5.13.5-9', 'QRS-Dauer', 90],
          ['2:33792', 'QTc interval per lead', 480],
          ['own', 'Vent. rate', 61],
        ],
      }),
    );
    expect(cart).toEqual({ heartRate: 61, prMs: 150, qrsMs: 90, qtMs: 400, qtcMs: null, axisDegrees: null });
  });

  it('may have 8-bit samples and a channel that starts late', async () => {
    const small = leads.map((lead) => lead.map((value) => value >> 2));
    expect(await steps(await open(dicomOf(small, { eightBits: true, skew: 3.6 })))).toEqual([
      [...small[0], ...gap(3)],
      [...gap(3), ...small[1]],
    ]);
  });

  it("keeps the start's offset from UTC", async () => {
    expect((await open(dicomOf(leads, { utcOffset: '-0330' }))).startedAt).toBe('2024-03-27T09:30:00-03:30');
  });

  it('is refused before it is parsed when it is deflated or has too many elements', async () => {
    const deflated = edited(dicomOf(leads), '\x14\x001.2.840.10008.1.2.1\0', '\x16\x001.2.840.10008.1.2.1.99');
    await expect(open(deflated)).rejects.toThrow(/is compressed/);
    const emptyItems = Buffer.from(`0154000153510000ffffffff${'feff00e000000000'.repeat(200_000)}`, 'hex');
    await expect(open(Buffer.concat([dicomOf(leads), emptyItems]))).rejects.toThrow(/at most 100000 elements/);
  });
});

describe('XML', () => {
  it('is read in UTF-16 too', async () => {
    expect(await steps(await open(Buffer.from(`\ufeff${museOf(leads)}`, 'utf16le')))).toEqual(leads);
  });

  it('gives an aECG start that is a single moment, with its offset from UTC', async () => {
    const moment = edited(
      aecgOf(leads),
      /<effectiveTime>.*<\/effectiveTime>/,
      '<effectiveTime value="20240327093000.5+1100"/>',
    );
    expect((await open(moment)).startedAt).toBe('2024-03-27T09:30:00+11:00');
  });

  it("gives a MUSE cart's original measurements where there are no others", async () => {
    const original = edited(museOf(leads), /RestingECGMeasurements/g, 'Original$&');
    expect((await open(original)).cart?.qrsMs).toBe(96);
  });

  it('places leads that were recorded one after another', async () => {
    const recording = await open(aecgOf(leads, [0, 10]));
    expect(await steps(recording)).toEqual([
      [...leads[0], ...gap(2500)],
      [...gap(2500), ...leads[1]],
    ]);
  });

  it('is refused when it declares entities, nests without end or has too many elements', async () => {
    const entities = '<!DOCTYPE RestingECG [<!ENTITY a "aa"><!ENTITY b "&a;&a;">]><RestingECG>&b;</RestingECG>';
    await expect(open(Buffer.from(entities))).rejects.toThrow(/declares entities/);
    await expect(open(Buffer.from(`<RestingECG>${'<a>'.repeat(200)}`))).rejects.toThrow(/levels deep/);
    await expect(open(Buffer.from(`<RestingECG>${'<a/>'.repeat(500_001)}`))).rejects.toThrow(/at most 500000/);
  });
});

describe('limb leads', () => {
  const [i, ii] = leads.map((lead) => lead.map((value) => value * 2));
  const mix = (a: number, b: number): number[] => i.map((value, at) => a * value + b * ii[at] + 0);
  const limbs = { I: i, II: ii, III: mix(-1, 1), aVR: mix(-0.5, -0.5), aVL: mix(1, -0.5), aVF: mix(-0.5, 1) };

  it.each([
    ['I', 'II'],
    ['II', 'III'],
    ['aVF', 'aVL'],
  ] as const)('are derived from %s and %s', async (a, b) => {
    const recording = await openRecording(sources(wfdbOf([limbs[a], limbs[b]], 16, [a.toLowerCase(), b])));
    expect(recording.leads).toEqual(Object.keys(limbs));
    expect(recording.derivedLeads).toEqual(Object.keys(limbs).filter((lead) => lead !== a && lead !== b));
    expect(await steps(recording)).toEqual(Object.values(limbs));
  });

  it('are not added to a two-lead Holter', async () => {
    expect((await openRecording(sources(wfdbOf(sawtooth(2, 10_000), 16, ['I', 'II'])))).leads).toEqual(['I', 'II']);
  });
});

describe('an embedded id', () => {
  it.each(['', ' ', 'X', 'xxxx', '000000', 'Anonymous', 'ANON-12', 'unknown', 'N/A', '-', 'DEFAULT_DEVICE_ID'])(
    'is absent when it is "%s"',
    (text) => expect(identifier(text)).toBeUndefined(),
  );

  it.each(['0012', 'X12', 'TEST01', '患者7'])('is kept when it is "%s"', (text) => expect(identifier(text)).toBe(text));
});
