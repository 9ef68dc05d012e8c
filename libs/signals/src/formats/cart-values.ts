import type { EcgMeasurements } from '@beatbox/contracts';
import type { Notice } from '../recording/notices';

type Name = 'heartRate' | 'prMs' | 'qrsMs' | 'qtMs' | 'qtcMs' | 'axisDegrees';

type Range = readonly [min: number, max: number];

/** What can be a measurement at all, and what even a very ill heart keeps within. */
const RANGES: Record<Name, readonly [label: string, possible: Range, plausible: Range]> = {
  heartRate: ['heart rate', [1, 400], [15, 350]],
  prMs: ['PR interval', [1, 1000], [40, 600]],
  qrsMs: ['QRS duration', [1, 1000], [30, 300]],
  qtMs: ['QT interval', [1, 1500], [120, 900]],
  qtcMs: ['QTc', [1, 1500], [200, 900]],
  axisDegrees: ['QRS axis', [-360, 360], [-360, 360]],
};
/** For what they could not measure, carts write zero, a negative number, nines, or the like of 29,999 or 32,767. */
const isUnmeasured = (value: number): boolean => !(value > 0) || value >= 9999;

/** The possible values. One that the cart claims to have measured gets a notice if it is not plausible. */
export function cartValues(values: Record<Name, number | undefined>, notices: Notice[]): EcgMeasurements | undefined {
  const usable = (name: Name): number | null => {
    const [label, possible, plausible] = RANGES[name];
    const stated = values[name] ?? NaN;
    // No interval lasts a fraction of a millisecond or two, so that one is in seconds.
    const value = name.endsWith('Ms') && stated < 2 && !Number.isInteger(stated) ? stated * 1000 : stated;
    const within = ([min, max]: Range): boolean => value >= min && value <= max;
    if (!within(plausible) && !isUnmeasured(value) && (value !== 999 || within(possible))) {
      const verdict = within(possible) ? 'is not plausible' : 'is not possible, and was left out';
      const text = `The cart's ${label} of ${Number(value.toPrecision(4))} ${verdict}.`;
      notices.push({ code: 'cart-value-unusable', text });
    }
    return within(possible) ? Math.round(value) : null;
  };
  const cart = {
    heartRate: usable('heartRate'),
    prMs: usable('prMs'),
    qrsMs: usable('qrsMs'),
    qtMs: usable('qtMs'),
    qtcMs: usable('qtcMs'),
    axisDegrees: usable('axisDegrees'),
  };
  return Object.values(cart).some(Boolean) ? cart : undefined;
}

/** A measurement as text, which may have its unit after it. NaN for a blank, a dash or a word. */
export function measurement(text: string | undefined): number {
  return parseFloat(text?.replace(',', '.').replace('−', '-') ?? '');
}
