import { hasSharedData, sharedData } from '@beatbox/unit-testing';
import { describe, expect, it } from '@jest/globals';
import { fileSource, openRecording, type Recording } from '..';
import { syntheticEcg, type SyntheticEcgValues, syntheticHolter } from '../synthetic';
import { altered, open } from './ecg.fixtures';
import { measureEcg } from './measure-ecg';

const texts = async (recording: Recording) => (await measureEcg(recording)).statements!.map(({ text }) => text);

describe('the statements of a resting ECG', () => {
  it.each<[Partial<SyntheticEcgValues>, string[]]>([
    [{ heartRate: 48, prMs: 260 }, ['Sinus bradycardia', 'First-degree AV block']],
    [{ heartRate: 115, prMs: 130, axisDegrees: -60 }, ['Sinus tachycardia', 'Left axis deviation']],
    [{ axisDegrees: 120 }, ['Sinus rhythm', 'Right axis deviation']],
  ])('follow from %j', async (values, expected) => {
    expect(await texts(await open(syntheticEcg({ seed: 1, ...values })))).toEqual(expected);
  });

  it('name only the rhythm of an unremarkable ECG, and say what was not assessed', async () => {
    const ecg = syntheticEcg({ seed: 1 });
    const findings = await measureEcg({ ...(await open(ecg)), cartStatements: ['Normal ECG'] });
    expect(findings).toMatchObject({
      statements: [{ code: '426783006', text: 'Sinus rhythm' }],
      cartStatements: ['Normal ECG'],
      notAssessed: expect.arrayContaining(['st-t', 'av-block', 'long-qt']),
      analysisVersion: '2.0',
    });
    const nearest = Math.min(...ecg.beats.map(({ seconds }) => Math.abs(seconds - 0.046 - findings.qrsOnsetSeconds!)));
    expect(nearest).toBeLessThan(0.01);
  });

  it('name fibrillation', async () => {
    const events = [{ kind: 'fibrillation' as const, seconds: 0, durationSeconds: 10 }];
    const ecg = syntheticHolter({ seed: 3, seconds: 10, sampleRate: 500, leads: ['I', 'II', 'V1', 'V6'], events });
    expect(await texts(await open(ecg))).toEqual(['Atrial fibrillation']);
  });

  it('give no axis deviation for swapped arms', async () => {
    const recording = altered(await open(syntheticEcg({ seed: 1, axisDegrees: 30 })), (value, _, lead) =>
      lead === 'I' ? -value : value,
    );
    const swapped: Record<string, string> = { II: 'III', III: 'II', aVR: 'aVL', aVL: 'aVR' };
    const leads = recording.leads.map((lead) => swapped[lead] ?? lead);
    expect(await texts({ ...recording, leads })).toEqual(['Sinus rhythm', 'Suspected arm-lead reversal']);
  });

  it('call no paced rhythm sinus, or a block', async () => {
    const ecg = syntheticEcg({ seed: 1, qrsMs: 170, qtMs: 460, axisDegrees: -70 });
    const isSpike = (time: number) => ecg.beats.some(({ seconds }) => Math.abs(time - seconds + 0.087) < 0.001);
    expect(await texts(altered(await open(ecg), (value, time) => value + Number(isSpike(time))))).toEqual([
      'Paced rhythm',
    ]);
  });

  it.each<[string, () => Promise<Recording>]>([
    ['a broad tachycardia', () => open(syntheticEcg({ seed: 1, heartRate: 140, prMs: 110, qrsMs: 160, qtMs: 300 }))],
    [
      'ventricular flutter',
      async () =>
        altered(await open(syntheticEcg({ seed: 1 })), (_, time) => Math.sin(25 * time) + 0.4 * Math.sin(12.5 * time)),
    ],
    ['a flat line', async () => altered(await open(syntheticEcg({ seed: 1 })), () => 0)],
    ['three seconds', async () => ({ ...(await open(syntheticEcg({ seed: 1 }))), sampleCount: 1500 })],
  ])('leave the rhythm of %s open', async (_, make) => {
    const { statements, notAssessed } = await measureEcg(await make());
    expect(statements!.filter(({ text }) => /Sinus|Atrial/.test(text))).toEqual([]);
    expect(notAssessed).toContain('rhythm');
  });
});

(hasSharedData ? describe : describe.skip)('the statements of real ECGs', () => {
  const read = async (record: string, extension: string) =>
    openRecording(await Promise.all(['hea', extension].map((one) => fileSource(sharedData(`${record}.${one}`)))));

  it.each([
    ['chapman/JS00001', 'mat', ['Atrial fibrillation', 'Right bundle branch block, incomplete']],
    ['chapman/JS00018', 'mat', ['Sinus bradycardia', 'Right bundle branch block']],
    ['ptbxl/00020_hr', 'dat', ['Atrial flutter']],
    ['ptbxl/00385_hr', 'dat', ['Paced rhythm']],
  ])('are right on %s', async (record, extension, expected) => {
    expect(await texts(await read(record, extension))).toEqual(expect.arrayContaining(expected));
  });

  it('name no rhythm in ventricular fibrillation', async () => {
    const recording = await read('cudb/cu03', 'dat');
    const window: Recording['read'] = (first, count) => recording.read(116_430 + first, count);
    expect(await texts({ ...recording, sampleCount: 2500, read: window })).toEqual([]);
  });

  it('end the QRS of a left bundle branch block before its steep ST segment', async () => {
    const { measured, statements } = await measureEcg(await read('ptbxl/00346_hr', 'dat'));
    expect(Math.abs(measured!.qrsMs! - 155)).toBeLessThan(15);
    expect(statements).toContainEqual({ code: '164909002', text: 'Left bundle branch block' });
  });
});
