import type { Channel } from '../recording/contents';
import { decimal } from './fields';

export type Stored = Int16Array | Int32Array | Float64Array;

/** A view where the bytes are aligned, else a copy. Every platform that BeatBox runs on is little-endian. */
export function int16s(bytes: Uint8Array): Int16Array {
  const aligned = bytes.byteOffset % 2 === 0 ? bytes : new Uint8Array(bytes);
  return new Int16Array(aligned.buffer, aligned.byteOffset, aligned.length >> 1);
}

export function int24s(bytes: Uint8Array): Int32Array {
  const values = new Int32Array(Math.floor(bytes.length / 3));
  for (let i = 0, at = 0; i < values.length; i++, at += 3) {
    values[i] = ((bytes[at] << 8) | (bytes[at + 1] << 16) | (bytes[at + 2] << 24)) >> 8;
  }
  return values;
}

export function int32s(bytes: Uint8Array): Int32Array {
  return new Int32Array(new Uint8Array(bytes).buffer, 0, bytes.length >> 2);
}

/** Samples written as text, between commas or else spaces. One that is blank or no number keeps its place, as NaN. */
export function writtenSamples(text: string, separator = /,\s*|\s+,?\s*/): Float64Array {
  const list = text.trim().replace(/,$/, '');
  return Float64Array.from(list ? list.split(separator) : [], (word) => {
    const value = decimal(word);
    return Number.isFinite(value) ? value : NaN;
  });
}

/** For a format that reserves no value for an invalid sample: no stored value equals it. */
export const NO_INVALID = 2 ** 53;

/** Fills `into` with the millivolts of every `stride`th stored value from `start` on. */
export function calibrate(
  stored: Stored,
  start: number,
  stride: number,
  into: Float32Array,
  { baseline, scale = NaN }: Channel,
  invalid: number,
): void {
  for (let i = 0, at = start; i < into.length; i++, at += stride) {
    const value = stored[at];
    // A choice between NaN and the product would make Node allocate a number for every sample.
    into[i] = (value - baseline) * scale;
    if (value === invalid) into[i] = NaN;
  }
}
