import { readdirSync, readFileSync } from 'node:fs';
import { hasSharedData, sharedData } from '@beatbox/unit-testing';
import { describe, expect, it } from '@jest/globals';
import { fileSource, type Recording } from '../recording';
import { inspectUpload } from './inspect';
import { findContents, openRecording } from './open';

const open = async (...path: string[]): Promise<Recording> => openRecording([await fileSource(sharedData(...path))]);

(hasSharedData ? describe : describe.skip)('public recordings', () => {
  it.each(['wfdb', 'wfdb/ludb', 'wfdb/cinc2021', 'mitdb', 'cpsc2021'])(
    'in %s match their checksums',
    async (folder) => {
      const names = readdirSync(sharedData(folder));
      const headers = names.filter((name) => name.endsWith('.hea'));
      expect(headers.length).toBeGreaterThan(0);
      for (const header of headers) {
        const own = names.filter((name) => name.startsWith(header.slice(0, -3)));
        const contents = await findContents(await Promise.all(own.map((name) => fileSource(sharedData(folder, name)))));
        await expect(contents!.verify!()).resolves.toBeUndefined();
      }
    },
  );

  it.each(['aecg/hl7_example.xml', 'scp/Example.scp'])(
    '%s gives the expected samples and cart values',
    async (path) => {
      const csv = readFileSync(sharedData('ecg12/hl7_example_and_scp.expected_uV.csv'), 'utf8');
      const [headings, ...rows] = csv
        .trim()
        .split(/\r?\n/)
        .map((line) => line.split(','));
      const recording = await open('ecg12', path);
      const samples = await recording.read(0, recording.sampleCount);
      expect(recording.leads).toHaveLength(12);
      recording.leads.forEach((lead, index) => {
        const column = headings.indexOf(`"${lead} [uV]"`);
        const microvolts = Array.from(samples[index], (value) => Math.round(value * 10_000) / 10 + 0);
        expect(microvolts).toEqual(rows.map((row) => Number(row[column])));
      });
      expect(recording.cart).toEqual({
        heartRate: null,
        prMs: 148,
        qrsMs: 120,
        qtMs: 420,
        qtcMs: 443,
        axisDegrees: -61,
      });
    },
  );

  it('from MUSE passes its checksums and gains four limb leads', async () => {
    expect(await inspectUpload('ecg', [await fileSource(sharedData('ecg12/muse/example1.xml'))])).toMatchObject({
      recording: {
        derivedLeads: ['III', 'aVR', 'aVL', 'aVF'],
        cart: { heartRate: 48, prMs: 138, qrsMs: 96, qtMs: 452, qtcMs: 403, axisDegrees: 20 },
      },
    });
  });

  it('in DICOM gives the rhythm, not the median beat', async () => {
    expect(await open('ecg12/dicom/mortara_12lead.dcm')).toMatchObject({
      sampleCount: 10_000,
      patientId: 'TEST01',
      deviceSerial: undefined,
      cart: { heartRate: 61, prMs: 161, qrsMs: 75, qtMs: 368, qtcMs: 370, axisDegrees: 52 },
    });
  });

  it.each([
    ['philips-1.03.xml', 5500, [41, 151, 135, 476, 393, -21]],
    ['philips-1.04.xml', 5500, [41, 144, 102, 564, 466, 85]],
    ['cardiosoft.xml', 5000, [42, 250, 106, 462, 385, 83]],
    ['schiller.xml', 5000, [69, 174, 94, 370, 397, 0]],
  ])("in %s gives twelve leads and the cart's values", async (name, sampleCount, values) => {
    const { leads, cart = {}, ...rest } = await open('carts', name);
    expect([leads.length, rest.sampleRate, rest.sampleCount, Object.values(cart)]).toEqual([
      12,
      500,
      sampleCount,
      values,
    ]);
  });

  it("from Philips is within 20 µV of Philips's own conversion to aECG", async () => {
    const [ours, theirs] = await Promise.all(
      ['philips-1.04.xml', 'philips-1.04-as-aecg.xml'].map(async (name) => (await open('carts', name)).read(0, 5500)),
    );
    const worst = ours.map((lead, index) => Math.max(...lead.map((value, at) => Math.abs(value - theirs[index][at]))));
    expect(Math.max(...worst)).toBeLessThan(0.0201);
  });

  it('in EDF have an ECG only where a Faros recorder made them', async () => {
    const faros = { leads: ['ECG'], sampleCount: 39_000, deviceSerial: '1621280', patientId: undefined };
    expect(await open('edf/faros180_ecg.edf')).toMatchObject(faros);
    for (const name of readdirSync(sharedData('edf')).filter((one) => !one.startsWith('faros'))) {
      await expect(open('edf', name)).rejects.toThrow('The file has no ECG channel.');
    }
  });
});
