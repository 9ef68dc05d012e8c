import { RecordingError } from '../../recording/recording';
import { asBuffer } from '../../recording/sources';

export interface WfdbAnnotation {
  sample: number;
  /** The code's mnemonic, such as `N`, `V` or `+`. Empty for a code that has none. */
  symbol: string;
  /** The attached text, such as `(AFIB` on a rhythm change. Empty where there is none. */
  aux: string;
  /** Written only: for `~`, the leads that are noisy, or -1 where none can be read. */
  subtype?: number;
}

/** Indexed by annotation code. */
const SYMBOLS = ' NLRaVFJASEj/Q~ | sT*D"=pB^t+u?![]en@xf()r';
const SKIP = 59;
const SUBTYPE = 61;
const AUX = 63;
const LONGEST_STEP = 0x3ff;
const LONGEST_SKIP = 2 ** 31 - 1;

/** Reads an annotation file in the MIT format, such as a record's `.atr`. */
export function readWfdbAnnotations(file: Uint8Array): WfdbAnnotation[] {
  const bytes = asBuffer(file);
  const annotations: WfdbAnnotation[] = [];
  let last: WfdbAnnotation | undefined;
  let sample = 0;
  let at = 0;
  const take = (length: number): Buffer => {
    if (at + length > bytes.length) throw new RecordingError('The annotation file is truncated.');
    return bytes.subarray(at, (at += length));
  };
  while (at < bytes.length) {
    const word = take(2).readUInt16LE();
    if (word === 0) break;
    const [code, value] = [word >> 10, word & 0x3ff];
    if (code === SKIP) {
      const interval = take(4);
      sample += (interval.readUInt16LE(0) << 16) | interval.readUInt16LE(2);
    } else if (code === AUX) {
      const text = take(value + (value % 2)).toString('latin1', 0, value);
      if (last) last.aux = text.split('\0')[0];
    } else if (code < SKIP) {
      sample += value;
      last = { sample, symbol: SYMBOLS.charAt(code).trim(), aux: '' };
      if (code !== 0) annotations.push(last);
    }
  }
  return annotations;
}

/** Writes annotations that are in time order, after the note that tells a reader with no header their sampling rate. */
export function writeWfdbAnnotations(annotations: Iterable<WfdbAnnotation>, sampleRate: number): Uint8Array {
  const words: number[] = [];
  let written = 0;
  const write = ({ sample, symbol, aux, subtype }: WfdbAnnotation): void => {
    while (sample - written > LONGEST_STEP) {
      const skip = Math.min(sample - written, LONGEST_SKIP);
      words.push(SKIP << 10, skip >>> 16, skip & 0xffff);
      written += skip;
    }
    words.push((SYMBOLS.indexOf(symbol) << 10) | (sample - written));
    written = sample;
    if (subtype) words.push((SUBTYPE << 10) | (subtype & 0xff));
    if (aux) words.push((AUX << 10) | aux.length);
    for (let i = 0; i < aux.length; i += 2) words.push(aux.charCodeAt(i) | (aux.charCodeAt(i + 1) << 8));
  };
  write({ sample: 0, symbol: '"', aux: `## time resolution: ${sampleRate}` });
  for (const annotation of annotations) write(annotation);
  const bytes = Buffer.alloc(2 * words.length + 2);
  words.forEach((word, i) => bytes.writeUInt16LE(word, 2 * i));
  return bytes;
}
