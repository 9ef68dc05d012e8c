import type { Beat } from '@beatbox/contracts';
import type { ByteSource } from '../recording';
import type { BeatColumns } from './annotations';
import { allocateBeats, beatAt } from './counted';

// A beat is six bytes: its time in milliseconds as a little-endian 40-bit integer, then its class and paced flag.
const TIME_BYTES = 5;
const RECORD_BYTES = TIME_BYTES + 1;
const PACED = 0x80;

export function encodeBeats({ seconds, classes, paced }: BeatColumns): Uint8Array {
  const bytes = new Uint8Array(seconds.length * RECORD_BYTES);
  const view = new DataView(bytes.buffer);
  for (let i = 0, offset = 0; i < seconds.length; i++, offset += RECORD_BYTES) {
    const milliseconds = Math.round(1000 * seconds[i]);
    view.setUint32(offset, milliseconds % 2 ** 32, true);
    view.setUint8(offset + 4, Math.floor(milliseconds / 2 ** 32));
    view.setUint8(offset + TIME_BYTES, classes[i] | (paced[i] ? PACED : 0));
  }
  return bytes;
}

/** The file has no templates and no noise, so those are left at 0. */
export function decodeBeats(bytes: Uint8Array): BeatColumns {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const beats = allocateBeats(Math.floor(bytes.length / RECORD_BYTES));
  for (let i = 0, offset = 0; i < beats.seconds.length; i++, offset += RECORD_BYTES) {
    beats.seconds[i] = (view.getUint32(offset, true) + bytes[offset + 4] * 2 ** 32) / 1000;
    beats.classes[i] = bytes[offset + TIME_BYTES] & ~PACED;
    beats.paced[i] = bytes[offset + TIME_BYTES] & PACED ? 1 : 0;
  }
  return beats;
}

async function readRecords(source: ByteSource, first: number, count: number): Promise<Beat[]> {
  const beats = decodeBeats(await source.read(first * RECORD_BYTES, count * RECORD_BYTES));
  return Array.from({ length: count }, (_, i) => beatAt(beats, i));
}

/** One page of the stored beats: those from `fromIndex` on that are not before `fromSeconds`. */
export async function readBeats(
  source: ByteSource,
  { fromIndex = 0, fromSeconds = 0, limit }: { fromIndex?: number; fromSeconds?: number; limit: number },
): Promise<{ items: Beat[]; nextIndex: number | null }> {
  if (![fromIndex, limit].every(Number.isSafeInteger) || fromIndex < 0 || limit < 1) {
    throw new RangeError('A page of beats needs a whole index from 0 and a whole limit from 1.');
  }
  const total = Math.floor(source.size / RECORD_BYTES);
  let first = fromIndex;
  for (let high = total; fromSeconds > 0 && first < high;) {
    const middle = (first + high) >>> 1;
    const [beat] = await readRecords(source, middle, 1);
    if (beat.seconds < fromSeconds) first = middle + 1;
    else high = middle;
  }
  const end = Math.min(total, first + limit);
  return {
    items: first < end ? await readRecords(source, first, end - first) : [],
    nextIndex: end < total ? end : null,
  };
}
