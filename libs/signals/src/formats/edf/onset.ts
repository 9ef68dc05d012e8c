import { decimal } from '../fields';
import type { EdfHeader, EdfSignal } from './header';

const ONSET_BYTES = 40;
/** EDF+ allows neither an exponent nor a decimal comma, but to stop reading at one would misplace the record. */
const ONSET = /^[-+](\d(\.\d*)?e[-+]?0*[0-8](?!\d)|0*\d{1,9}([.,]\d*)?)/i;

export function annotationSignals({ signals }: EdfHeader): EdfSignal[] {
  return signals.filter(({ label, perRecord }) => /^[EB]DF Annotations$/i.test(label) && perRecord > 0);
}

/** Where in a data record its onset is written: at the start of the first annotation signal. */
export function onsetField(header: EdfHeader): { offset: number; length: number } | undefined {
  const { sampleBytes } = header;
  const annotations = annotationSignals(header).at(0);
  if (!annotations) return undefined;
  return {
    offset: annotations.position * sampleBytes,
    length: Math.min(ONSET_BYTES, annotations.perRecord * sampleBytes),
  };
}

/** Seconds after the header's start time, or NaN where the record does not state them. */
export function parseOnset(bytes: Buffer): number {
  return decimal(ONSET.exec(bytes.toString('latin1'))?.[0]);
}
