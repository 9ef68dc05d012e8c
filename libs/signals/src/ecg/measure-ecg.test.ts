import type { EcgMeasurements } from '@beatbox/contracts';
import { hasSharedData, sharedData } from '@beatbox/unit-testing';
import { describe, expect, it } from '@jest/globals';
import { fileSource, openRecording, type Recording } from '..';
import {
  seededRandom,
  syntheticEcg,
  type SyntheticEcgValues,
  type SyntheticEvent,
  syntheticHolter,
} from '../synthetic';
import { altered, open } from './ecg.fixtures';
import { measureEcg } from './measure-ecg';

const TOLERANCE = { heartRate: 1, prMs: 15, qrsMs: 10, qtMs: 20, axisDegrees: 15 };

const measure = async (recording: Recording) => (await measureEcg(recording)).measured!;
const rhythm = (...events: SyntheticEvent[]) =>
  open(
    syntheticHolter({
      seed: 3,
      seconds: 10,
      heartRate: 60,
      sampleRate: 500,
      leads: ['I', 'II', 'V1', 'V2', 'V5'],
      events,
    }),
  );

function misses(measured: EcgMeasurements, expected: Partial<EcgMeasurements>): string[] {
  return (Object.keys(TOLERANCE) as (keyof typeof TOLERANCE)[])
    .filter((key) => expected[key] != null && !(Math.abs((measured[key] ?? NaN) - expected[key]) <= TOLERANCE[key]))
    .map((key) => `${key} is ${measured[key]}, not ${expected[key]}`);
}

describe('measureEcg', () => {
  it.each<[string, Partial<SyntheticEcgValues>]>([
    ['bradycardia', { heartRate: 38 }],
    ['tachycardia', { heartRate: 150, prMs: 110, qtMs: 260 }],
    ['a long PR', { prMs: 280 }],
    ['a broad QRS with a left axis', { qrsMs: 150, qtMs: 450, axisDegrees: -60 }],
    ['a long QT with a right axis', { qtMs: 540, axisDegrees: 130 }],
  ])('measures %s', async (_, values) => {
    const ecg = syntheticEcg({ seed: 1, ...values });
    const measured = await measure(await open(ecg));
    expect(misses(measured, ecg.expected)).toEqual([]);
    expect(Math.abs(measured.qtcMs! - measured.qtMs! * Math.sqrt(ecg.expected.heartRate / 60))).toBeLessThan(4);
    expect(Math.abs(measured.qtcFridericiaMs! - measured.qtMs! * Math.cbrt(ecg.expected.heartRate / 60))).toBeLessThan(
      4,
    );
  });

  const random = seededRandom(5);
  it.each<[string, Parameters<typeof altered>[1]]>([
    ['mains hum and wander', (value, time) => value + 0.15 * Math.sin(314.16 * time) + 0.4 * Math.sin(1.5 * time) + 3],
    [
      'a dead lead and a noisy one',
      (value, _, lead) => (lead === 'V2' ? NaN : lead === 'V4' ? random.normal() : value),
    ],
    ['a gap in every lead', (value, time) => (time > 4 && time < 6 ? NaN : value)],
  ])('measures through %s', async (_, change) => {
    const ecg = syntheticEcg({ seed: 2 });
    expect(misses(await measure(altered(await open(ecg), change)), ecg.expected)).toEqual([]);
  });

  it('measures the conducted beats among ventricular ones', async () => {
    const { prMs, qrsMs } = await measure(await rhythm());
    const ectopic = await rhythm(...[1.5, 3.5, 5.5, 7.5].map((seconds) => ({ kind: 'ventricular' as const, seconds })));
    expect([prMs, qrsMs]).not.toContain(null);
    expect(misses(await measure(ectopic), { prMs, qrsMs })).toEqual([]);
  });

  it('gives no PR in atrial fibrillation', async () => {
    const measured = await measure(await rhythm({ kind: 'fibrillation', seconds: 0, durationSeconds: 10 }));
    expect(measured).toMatchObject({ prMs: null, heartRate: expect.any(Number), qrsMs: expect.any(Number) });
  });

  it('gives no axis without two limb leads', async () => {
    const measured = await measure(await open(syntheticHolter({ seed: 1, seconds: 10, leads: ['II', 'V5'] })));
    expect(measured).toMatchObject({ axisDegrees: null, qrsMs: expect.any(Number) });
  });

  it.each<[string, (recording: Recording) => Recording]>([
    ['a flat line', (recording) => altered(recording, () => 0)],
    ['noise', (recording) => altered(recording, () => random.normal())],
    ['no valid sample', (recording) => altered(recording, () => NaN)],
    ['half a second', (recording) => ({ ...recording, sampleCount: 250 })],
    ['one sample', (recording) => ({ ...recording, sampleCount: 1 })],
  ])('measures nothing in %s, and keeps the cart’s values', async (_, spoil) => {
    const cart = { heartRate: 60, prMs: 150, qrsMs: 90, qtMs: 400, qtcMs: 400, axisDegrees: 10 };
    const findings = await measureEcg({ ...spoil(await open(syntheticEcg({ seed: 1 }))), cart });
    expect(Object.values(findings.measured!)).toEqual(Array(7).fill(null));
    expect(findings.cart).toEqual(cart);
  });
});

(hasSharedData ? describe : describe.skip)('measureEcg on real ECGs', () => {
  it('gives no rate for the hum of a recorder that is on nobody', async () => {
    const handled = await openRecording([await fileSource(sharedData('edf/faros180_ecg.edf'))]);
    expect((await measure(handled)).heartRate).toBeNull();
  });

  it.each(['aecg/hl7_example.xml', 'dicom/mortara_12lead.dcm', 'muse/example1.xml', 'muse/example2.xml'])(
    'agrees with the cart on %s',
    async (file) => {
      const { measured, cart } = await measureEcg(await openRecording([await fileSource(sharedData('ecg12', file))]));
      expect(cart?.qtMs).toBeGreaterThan(0);
      expect(misses(measured!, cart!)).toEqual([]);
    },
  );
});
