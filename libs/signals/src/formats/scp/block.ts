import { isNearly } from '../length';
import { int16s } from '../samples';
import { damaged, decodeHuffman, type HuffmanTable } from './huffman';

export interface Block {
  readonly nanovolts: number;
  readonly microseconds: number;
  readonly leads: Int32Array[];
}

const HEADER = 6;
const MAX_SAMPLES = 4_000_000;

/** The rhythm and the reference beat are stored alike: as samples, or their first or second differences. */
export function readBlock(section: Buffer, lengths: readonly number[], tables: readonly HuffmanTable[]): Block {
  const differences = section.readUInt8(4);
  const total = lengths.reduce((sum, length) => sum + length, 0);
  if (differences > 2 || !(total > 0) || total > MAX_SAMPLES) throw damaged();
  // Writers take differences in 16 bits, and one that overflowed there comes right only when summed in 16 bits.
  const spareBits = tables.some((table) => table.values().some(({ literalBits }) => literalBits > 16)) ? 0 : 16;
  let at = HEADER + 2 * lengths.length;
  const leads = lengths.map((length, lead) => {
    const bytes = section.subarray(at, (at += section.readUInt16LE(HEADER + 2 * lead)));
    const values =
      tables.length > 0 ? decodeHuffman(bytes, length, tables) : new Int32Array(int16s(bytes).subarray(0, length));
    // A dead lead may be stored with no bytes. One that lacks much of itself was not decoded as it was meant.
    if (bytes.length > 0 && !isNearly(values.length, length)) throw damaged();
    for (let i = differences; differences > 0 && i < values.length; i++) {
      const predicted = differences === 1 ? values[i - 1] : 2 * values[i - 1] - values[i - 2];
      values[i] = ((values[i] + predicted) << spareBits) >> spareBits;
    }
    return values;
  });
  return { nanovolts: section.readUInt16LE(0), microseconds: section.readUInt16LE(2), leads };
}

/** Whether that many leads, at the sizes the section gives them, fill it but for its byte of padding. */
export function isFilledBy(section: Buffer, leadCount: number): boolean {
  let end = HEADER + 2 * leadCount;
  for (let lead = 0; lead < leadCount && end <= section.length; lead++) end += section.readUInt16LE(HEADER + 2 * lead);
  return end === section.length || end + 1 === section.length;
}
