import type { EcgFindings, EcgMeasurements } from '@beatbox/contracts';
import { expect, it } from '@jest/globals';
import { compareFigures } from './figures';

const ecg = (measured: Partial<EcgMeasurements>): EcgFindings => ({ type: 'ecg', measured }) as EcgFindings;

it('gives no change for a figure that one study lacks, and turns an axis the shorter way', () => {
  expect(
    compareFigures(ecg({ prMs: 160, qrsMs: 90, axisDegrees: 170 }), ecg({ prMs: null, qrsMs: 130, axisDegrees: -170 })),
  ).toMatchObject([
    { name: 'pr', earlier: 160, current: null, change: null },
    { name: 'qrs', change: 40 },
    { name: 'axis', change: 20 },
  ]);
});
