import type { EcgMeasurements } from '@beatbox/contracts';
import type { Notice } from '../recording/notices';

type Name = 'heartRate' | 'prMs' | 'qrsMs' | 'qtMs' | 'qtcMs' | 'axisDegrees';

const RANGES: Record<Name, readonly [label: string, min: number, max: number]> = {
  heartRate: ['heart rate', 1, 400],
  prMs: ['PR interval', 1, 1000],
  qrsMs: ['QRS duration', 1, 1000],
  qtMs: ['QT interval', 1, 1500],
  qtcMs: ['QTc', 1, 1500],
  axisDegrees: ['QRS axis', -360, 360],
};
/** For what they could not measure, carts write zero, a negative number, nines, or the like of 29,999 or 32,767. */
const isUnmeasured = (value: number): boolean => !(value > 0) || value >= 9999;

/** The values that a heart can have. Any other that the cart claims to have measured gets a notice. */
export function cartValues(values: Record<Name, number | undefined>, notices: Notice[]): EcgMeasurements | undefined {
  const usable = (name: Name): number | null => {
    const [label, min, max] = RANGES[name];
    const stated = values[name] ?? NaN;
    // No interval lasts a fraction of a millisecond or two, so that one is in seconds.
    const value = name.endsWith('Ms') && stated < 2 && !Number.isInteger(stated) ? stated * 1000 : stated;
    if (value >= min && value <= max) return Math.round(value);
    if (!isUnmeasured(value) && value !== 999) {
      const text = `The cart's ${label} of ${Number(value.toPrecision(4))} is not possible, and was left out.`;
      notices.push({ code: 'cart-value-unusable', text });
    }
    return null;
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
