import { describe, expect, it } from '@jest/globals';
import type { Recording } from '../recording';
import { aecgOf, cardioSoftOf, edited, philipsOf, sawtooth, schillerOf, sources, steps, watchOf } from './fixtures';
import { inspectUpload } from './inspect';
import { openRecording } from './open';

const leads = sawtooth(2, 2500);
const open = (file: Buffer): Promise<Recording> => openRecording(sources({ file }));

describe.each([
  ['Philips XML', philipsOf(leads)],
  ['GE CardioSoft', cardioSoftOf(leads)],
  ['Schiller XML', schillerOf(leads)],
])('%s', (_, file) => {
  it("gives the patient, the order and the cart's statements", async () => {
    expect(await open(file)).toMatchObject({
      patient: { familyName: 'Example', givenName: 'Alex', sex: 'female', birthDate: '1960-05-17' },
      accessionNumber: 'A-77',
      cartStatements: ['Sinus rhythm'],
    });
  });

  it('gives way to a standard format that was exported with it', async () => {
    expect(await openRecording(sources({ file, twin: aecgOf(leads) }))).toMatchObject({ format: 'HL7 aECG' });
  });

  it("that is damaged gives way to the cart's PDF, with a notice of why", async () => {
    const files = sources({ cut: file.subarray(0, 900), pdf: Buffer.from('%PDF-1.7\n%%EOF\n') });
    const notices = [{ code: 'samples-unread', text: expect.stringContaining('truncated') }];
    expect(await inspectUpload('ecg', files)).toMatchObject({ kind: 'pdf', notices });
  });
});

describe('XLI compression', () => {
  it('stores four limb leads as what I and II leave of them', async () => {
    const [i, ii] = leads.map((lead) => lead.map((value) => value * 2));
    const rest = Array<number[]>(4).fill(i.map(() => 0));
    const file = philipsOf([i, ii, ...rest], { labels: ['I', 'II', 'III', 'aVR', 'aVL', 'aVF'] });
    const mix = (a: number, b: number): number[] => i.map((value, at) => a * value + b * ii[at] + 0);
    expect(await steps(await open(file))).toEqual([i, ii, mix(-1, 1), mix(-0.5, -0.5), mix(1, -0.5), mix(-0.5, 1)]);
  });
});

describe("a watch's ECG", () => {
  const english = watchOf(leads[0]);
  const german = `${english}`
    .replace('Recorded Date', 'Aufzeichnungsdatum')
    .replace('Sample Rate,250 hertz', 'Messrate,"250,000 Hertz"')
    .replace('Lead,Lead I\nUnit', 'Ableitung,Ableitung I\nEinheit')
    .replaceAll('.000', ',000');

  it.each([
    ['English', english],
    ['German, with decimal commas', Buffer.from(german)],
    ['a spreadsheet', edited(english, /\n/g, ',,\r\n')],
  ])('is read from %s', async (_, file) => {
    const recording = await open(file);
    expect(recording).toMatchObject({
      ...{ format: 'Watch CSV', leads: ['I'], sampleRate: 250, startedAt: '2024-03-27T09:30:00+11:00', notices: [] },
      patient: { fullName: 'Alex Example', birthDate: '1960-05-17' },
      cartStatements: ['Sinus Rhythm'],
    });
    expect(await steps(recording)).toEqual([leads[0]]);
  });

  it('is refused when it comes with another', async () => {
    await expect(openRecording(sources({ a: english, b: english }))).rejects.toThrow(/2 recordings/);
    await expect(open(Buffer.from(`${english}\n${english}`))).rejects.toThrow(/more than one ECG/);
  });
});
