import type { EcgMeasurements } from '@beatbox/contracts';
import type { Notice } from '../../recording/notices';
import { cartValues } from '../cart-values';

/** This and the values above it mean "not measured". */
const UNMEASURED = 19_999;

/** Reads section 7. The version is in tenths, as the file gives it. */
export function cartOf(section: Buffer | undefined, version: number, notices: Notice[]): EcgMeasurements | undefined {
  // Esaote's version 1.1 has a stray byte before the values, and nothing shows whether another maker's has.
  if (section && version === 11) {
    notices.push({
      code: 'cart-value-unusable',
      text: "The cart's values were left out: makers lay them out differently in SCP-ECG 1.1.",
    });
  }
  if (!section || version === 11) return undefined;
  const signed = (at: number): number => (at + 2 <= section.length ? section.readInt16LE(at) : NaN);
  const value = (at: number): number => (signed(at) >= 0 && signed(at) < UNMEASURED ? signed(at) : NaN);
  const [blocks, spikes] = section;
  // The first block of measurements is that of the reference beat.
  const [pOnset, pOffset, qrsOnset, qrsOffset, tOffset] = [6, 8, 10, 12, 14].map((at) =>
    blocks > 0 ? value(at) : NaN,
  );
  const complexes = 6 + 16 * blocks + 10 * spikes;
  const rates = complexes + 2 + value(complexes);
  // Before version 1.3 the rates are not there, and whatever follows the spikes would pass for them.
  const extra = (offset: number): number => (version >= 10 && version < 13 ? NaN : value(rates + offset));
  return cartValues(
    {
      heartRate: extra(0) || 60_000 / value(2),
      // A P wave left at zero was not found, and would otherwise give a believable first-degree block.
      prMs: pOnset === 0 && pOffset === 0 ? NaN : qrsOnset - pOnset,
      qrsMs: qrsOffset - qrsOnset,
      qtMs: tOffset - qrsOnset,
      qtcMs: extra(4),
      axisDegrees: blocks > 0 ? signed(18) : NaN,
    },
    notices,
  );
}
