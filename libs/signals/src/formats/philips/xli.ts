import { RecordingError } from '../../recording/recording';

const CHUNK_HEADER = 8;
const CODE_BITS = 10;
const END_CODE = 2 ** CODE_BITS - 1;
/** What is added to each error of prediction, so that small ones share a high byte. */
const BIAS = 64;
/** LZW can expand several hundredfold. This is over a quarter of an hour of twelve leads. */
const MAX_BYTES = 12_000_000;

/**
 * Philips's XLI compression. Each lead is a chunk: a header, then LZW codes for the high bytes and then the low bytes
 * of 16-bit words. Those are the first two samples, and the errors of a straight-line prediction of the rest.
 */
export function decodeXli(bytes: Buffer, leadCount: number): Int16Array[] {
  const leads: Int16Array[] = [];
  for (let at = 0, room = MAX_BYTES; at + CHUNK_HEADER <= bytes.length && leads.length < leadCount;) {
    const [start, size] = [at + CHUNK_HEADER, bytes.readUInt32LE(at)];
    if (start + size > bytes.length) break;
    const planes = expand(bytes.subarray(start, start + size), room);
    room -= planes.length;
    const samples = new Int16Array(Math.ceil(planes.length / 2));
    let error = bytes.readInt16LE(at + 6);
    for (let i = 0; i < samples.length; i++) {
      const word = (planes[i] << 8) | (planes[samples.length + i] ?? 0);
      samples[i] = i < 2 ? word : 2 * samples[i - 1] - samples[i - 2] - error;
      if (i >= 2) error = word - BIAS;
    }
    leads.push(samples);
    at = start + size;
  }
  return leads;
}

/** An entry of the dictionary is a stretch of the output, so only its place is kept. */
function expand(codes: Buffer, room: number): number[] {
  const output: number[] = [];
  const entries: (readonly [from: number, length: number])[] = [];
  let previous: number | undefined;
  for (let bit = 0; bit + CODE_BITS <= codes.length * 8; bit += CODE_BITS) {
    const code = (codes.readUInt16BE(bit >> 3) >> (16 - CODE_BITS - (bit & 7))) & END_CODE;
    if (code === END_CODE) break;
    if (previous !== undefined && 256 + entries.length < END_CODE)
      entries.push([previous, output.length - previous + 1]);
    previous = output.length;
    if (code < 256) {
      output.push(code);
      continue;
    }
    const entry = entries.at(code - 256);
    if (!entry || output.length > room) throw new RecordingError('The waveforms of the Philips file are damaged.');
    for (let i = 0; i < entry[1]; i++) output.push(output[entry[0] + i]);
  }
  return output;
}

/** XLI stores four limb leads as what is left of them after they are predicted from I and II. */
export function restoreLimbLeads([i, ii, iii, avr, avl, avf]: readonly Int16Array[]): void {
  for (let at = 0; at < i.length; at++) {
    iii[at] = ii[at] - i[at] - iii[at];
    avr[at] = -avr[at] - ((i[at] + ii[at]) >> 1);
    avl[at] = ((i[at] - iii[at]) >> 1) - avl[at];
    avf[at] = ((ii[at] + iii[at]) >> 1) - avf[at];
  }
}
