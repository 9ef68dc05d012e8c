import { decimal } from '../fields';
import { attributeAt, type XmlElement } from '../xml';

export const LEAD_PREFIX = 'MDC_ECG_LEAD_';
const SECONDS = [
  [/^s(ec(onds?)?)?$/i, 1],
  [/^m(illi)?s(ec(onds?)?)?$/i, 1e-3],
  [/^(u|µ|micro)s(ec(onds?)?)?$/i, 1e-6],
] as const;

/** In capitals, since carts differ in the case of a code. */
export function codeOf(element: XmlElement): string {
  return attributeAt(element, 'code', 'code')?.toUpperCase() ?? '';
}

/** NaN where the value is missing, or `per` does not know its unit. */
export function quantity(from: XmlElement, path: string, per: (unit: string) => number | undefined): number {
  return decimal(attributeAt(from, path, 'value')) * (per(attributeAt(from, path, 'unit') ?? '') ?? NaN);
}

/** With no unit, a value below `secondsBelow` is in seconds, and any other in milliseconds. */
export function seconds(from: XmlElement, path: string, secondsBelow?: number): number {
  const implied = secondsBelow && (decimal(attributeAt(from, path, 'value')) < secondsBelow ? 1 : 1e-3);
  return quantity(from, path, (unit) =>
    /^1?$/.test(unit.trim()) ? implied : SECONDS.find(([name]) => name.test(unit.trim()))?.[1],
  );
}

/** The standard's code is REPRESENTATIVE_BEAT, and some writers have MEDIAN_BEAT. */
export function isTypicalBeat(series: XmlElement): boolean {
  return codeOf(series).endsWith('_BEAT');
}
