import { RecordingError } from '../../recording/recording';
import { BitReader } from '../bits';

interface Code {
  readonly value: number;
  /** How many bits after the prefix hold the value itself. */
  readonly literalBits: number;
  /** The value is then the number of the table to go on with. */
  readonly switches: boolean;
}

/** Keyed by a prefix with a one before it, so that 01 and 001 differ. */
export type HuffmanTable = ReadonlyMap<number, Code>;

const USE_DEFAULT = 19_999;
const MAX_BITS = 32;
const NO_PREFIX = 1;

function defaultTable(): HuffmanTable {
  const table = new Map<number, Code>();
  const add = (prefix: string, value: number, literalBits = 0): unknown =>
    table.set(parseInt(`1${prefix}`, 2), { value, literalBits, switches: false });
  add('0', 0);
  for (let size = 1; size <= 8; size++) {
    add(`${'1'.repeat(size)}00`, size);
    add(`${'1'.repeat(size)}01`, -size);
  }
  add('1111111110', 0, 8);
  add('1111111111', 0, 16);
  return table;
}

/** Reads section 2. With no table, the samples are not coded. */
export function huffmanTables(section: Buffer): HuffmanTable[] {
  const count = section.readUInt16LE(0);
  if (count === USE_DEFAULT) return [defaultTable()];
  let at = 2;
  return Array.from({ length: count }, () => {
    const table = new Map<number, Code>();
    const codes = section.readUInt16LE(at);
    at += 2;
    for (let index = 0; index < codes; index++, at += 9) {
      const [prefixBits, allBits, mode] = section.subarray(at);
      const reversed = section.readUInt32LE(at + 5);
      if (prefixBits > MAX_BITS || allBits < prefixBits || allBits - prefixBits > MAX_BITS) throw damaged();
      let key = 1;
      for (let bit = 0; bit < prefixBits; bit++) key = key * 2 + ((reversed >>> bit) & 1);
      table.set(key, { value: section.readInt16LE(at + 3), literalBits: allBits - prefixBits, switches: mode === 0 });
    }
    return table;
  });
}

/** Fewer than `count` values where the bytes run out. */
export function decodeHuffman(bytes: Buffer, count: number, tables: readonly HuffmanTable[]): Int32Array {
  // Readers differ on the byte order under such a table, and Heal Force packs samples under it in a way of its own.
  if (tables[0]?.size === 1 && tables[0].has(NO_PREFIX)) {
    throw new RecordingError('The SCP-ECG file has a dummy Huffman table, which is not read. Export another format.');
  }
  const values = new Int32Array(count);
  const bits = new BitReader(bytes);
  let table: HuffmanTable | undefined = tables[0];
  for (let filled = 0; filled < count;) {
    let code: Code | undefined;
    for (let key = 1, length = 0; !code && length < MAX_BITS; length++) {
      key = key * 2 + bits.unsigned(1);
      code = table?.get(key);
    }
    if (bits.overran) return values.subarray(0, filled);
    if (!code) throw damaged();
    if (code.switches) table = tables[code.value - 1];
    else values[filled++] = code.literalBits > 0 ? bits.signed(code.literalBits) : code.value;
    if (bits.overran) return values.subarray(0, filled - 1);
  }
  return values;
}

export function damaged(): RecordingError {
  return new RecordingError('The SCP-ECG file is damaged: a section does not hold what it announces.');
}
