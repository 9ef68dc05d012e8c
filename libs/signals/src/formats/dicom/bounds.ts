import { RecordingError } from '../../recording/recording';
import { textField } from '../fields';

export const BIG_ENDIAN = '1.2.840.10008.1.2.2';
export const IMPLICIT = '1.2.840.10008.1.2';
export const EXPLICIT = '1.2.840.10008.1.2.1';
const LONG_TYPES = new Set(['OB', 'OD', 'OF', 'OL', 'OW', 'SQ', 'UC', 'UN', 'UR', 'UT']);
export const PREAMBLE_BYTES = 132;
export const META_GROUP = 0x0002;
const ITEM_GROUP = 0xfffe;
/** (FFFE,E000), as its four bytes read in little-endian order. */
const ITEM_TAG = 0xe000_fffe;
const SYNTAX_ELEMENT = 0x0010;
const UNDEFINED_LENGTH = 0xffff_ffff;
const MAX_ELEMENTS = 100_000;

/**
 * The parser inflates a deflated file without any bound, and spends hundreds of bytes on an element of eight.
 * This steps over the elements first, and keeps nothing.
 */
export function checkBounds(bytes: Buffer): void {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let syntax = EXPLICIT;
  let inMeta = true;
  for (let at = PREAMBLE_BYTES, count = 1; at + 12 <= bytes.length; count++) {
    if (count > MAX_ELEMENTS) throw new RecordingError(`A DICOM file may have at most ${MAX_ELEMENTS} elements.`);
    inMeta &&= view.getUint16(at, true) <= META_GROUP;
    const little = inMeta || syntax !== BIG_ENDIAN;
    const isItem = view.getUint16(at, little) === ITEM_GROUP;
    const type = isItem || (syntax === IMPLICIT && !inMeta) ? undefined : bytes.toString('latin1', at + 4, at + 6);
    const start = at + (type !== undefined && LONG_TYPES.has(type) ? 12 : 8);
    const short = type !== undefined && !LONG_TYPES.has(type);
    const length = short ? view.getUint16(at + 6, little) : view.getUint32(start - 4, little);
    if (inMeta && view.getUint16(at, true) === META_GROUP && view.getUint16(at + 2, true) === SYNTAX_ELEMENT) {
      syntax = textField(bytes, start, Math.min(length, 64));
      if (![IMPLICIT, EXPLICIT, BIG_ENDIAN].includes(syntax)) {
        throw new RecordingError('The DICOM file is compressed. Export it as an uncompressed waveform.');
      }
    }
    const startsWithItem = type === undefined && view.getUint32(start, true) === ITEM_TAG;
    const nests = isItem || type === 'SQ' || length === UNDEFINED_LENGTH || startsWithItem;
    at = nests ? start : start + length;
  }
}
