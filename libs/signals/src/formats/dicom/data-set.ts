import dicomParser, { type DataSet } from 'dicom-parser';
import type { Notice } from '../../recording/notices';
import { RecordingError, type Identity } from '../../recording/recording';
import { asBuffer } from '../../recording/sources';
import { decodeText } from '../../recording/text';
import { identifier, patientOf } from '../fields';
import { compactTime, startFrom, writtenDay } from '../times';
import { checkBounds, EXPLICIT, IMPLICIT, META_GROUP, PREAMBLE_BYTES } from './bounds';
import { TAG } from './tags';

const MARK = 'DICM';
/** By the number in Specific Character Set. UTF-8 and Latin-1 are told apart without it. */
const CHARACTER_SETS = new Map([
  ['101', 'iso-8859-2'],
  ['126', 'iso-8859-7'],
  ['127', 'iso-8859-6'],
  ['138', 'iso-8859-8'],
  ['144', 'iso-8859-5'],
  ['148', 'iso-8859-9'],
  ['166', 'windows-874'],
  ['13', 'shift_jis'],
  ['18030', 'gb18030'],
]);

export function isMarked(head: Buffer): boolean {
  return head.toString('latin1', PREAMBLE_BYTES - MARK.length, PREAMBLE_BYTES) === MARK;
}

/** The first storage class that a file names is its own. */
export function storageClass(head: Buffer): string {
  return /1\.2\.840\.10008\.5\.1\.4\.1\.1\.([\d.]+)/.exec(head.toString('latin1'))?.[1] ?? '';
}

/** What comes off the network has no preamble: it starts at the mark, the file's own group, or the first of the data. */
export function lacksPreamble(head: Buffer): boolean {
  if (isMarked(head) || head.length < 8) return false;
  if (head.toString('latin1', 0, 4) === MARK) return true;
  const typed = /^(UL|OB|UI|CS|DA|DT|TM|SH)$/.test(head.toString('latin1', 4, 6));
  return [2, 8].includes(head.readUInt16LE(0)) && head[3] === 0 && (typed || storageClass(head) !== '');
}

/** Supplies the preamble, and the file's own group if that is missing too. */
function withPreamble(bytes: Buffer): Buffer {
  const rest = bytes.subarray(isMarked(bytes) ? PREAMBLE_BYTES : bytes.toString('latin1', 0, 4) === MARK ? 4 : 0);
  const syntax = `${/^[A-Z]{2}$/.test(rest.toString('latin1', 4, 6)) ? EXPLICIT : IMPLICIT}\0`;
  const meta = rest[0] === META_GROUP ? '' : `\x02\0\x10\0UI${String.fromCharCode(syntax.length)}\0${syntax}`;
  return Buffer.concat([Buffer.from(MARK.padStart(PREAMBLE_BYTES, '\0') + meta, 'latin1'), rest]);
}

/** Parses a file and hands it to `use`. Damage after the element `needed`, such as padding to a block, is forgiven. */
export function withDataSet<T>(file: Buffer, needed: string, notices: Notice[], use: (root: DataSet) => T): T {
  const bytes = isMarked(file) && file[PREAMBLE_BYTES] <= META_GROUP ? file : withPreamble(file);
  if (bytes !== file)
    notices.push({
      code: 'defect-forgiven',
      text: 'The DICOM file lacks its preamble or file header. It was read all the same.',
    });
  checkBounds(bytes);
  try {
    return use(parse(bytes, needed, notices));
  } catch (error) {
    // The parser throws strings, and objects that hold the patient's data.
    throw error instanceof RecordingError ? error : new RecordingError('The DICOM file is truncated or damaged.');
  }
}

function parse(bytes: Buffer, needed: string, notices: Notice[]): DataSet {
  try {
    return dicomParser.parseDicom(bytes);
  } catch (error) {
    const { dataSet } = error as { dataSet?: DataSet };
    const element = dataSet?.elements[needed];
    if (!dataSet || !element || element.dataOffset + element.length >= bytes.length) throw error;
    notices.push({ code: 'defect-forgiven', text: 'The DICOM file has damage after its ECG, which was ignored.' });
    dataSet.elements[TAG.transferSyntax] ??= dicomParser.readPart10Header(bytes).elements[TAG.transferSyntax];
    return dataSet;
  }
}

export function items(from: DataSet, tag: string): DataSet[] {
  return from.elements[tag]?.items?.flatMap(({ dataSet }) => dataSet ?? []) ?? [];
}

export function coded(from: DataSet, sequence: string, tag: string): string {
  return items(from, sequence).at(0)?.string(tag) ?? '';
}

export function bytesAt(from: DataSet, tag: string): Buffer | undefined {
  const element = from.elements[tag];
  return element && asBuffer(from.byteArray).subarray(element.dataOffset, element.dataOffset + element.length);
}

/** Text that a person wrote, in the file's character set. Text that switches between sets is read up to the switch. */
export function textAt(root: DataSet, tag: string, from = root): string {
  const bytes = bytesAt(from, tag) ?? Buffer.alloc(0);
  const encoding = CHARACTER_SETS.get(/\d+$/.exec(root.string(TAG.characterSet) ?? '')?.[0] ?? '');
  return decodeText(bytes, encoding).split('\x1b')[0].replaceAll('\0', '').trim();
}

export function identityOf(root: DataSet, notices: Notice[]): Identity {
  const [familyName, givenName] = textAt(root, TAG.patientName).split('=')[0].split('^');
  const stamps = [
    root.string(TAG.acquiredAt) ?? '',
    ...TAG.datesAndTimes.map((tags) => tags.map((tag) => root.string(tag) ?? '').join('')),
  ];
  const start = stamps.map((stamp) => compactTime(stamp + (root.string(TAG.utcOffset) ?? ''))).find(Boolean);
  return {
    startedAt: startFrom(start, stamps, notices),
    patientId: identifier(textAt(root, TAG.patientId)),
    patient: patientOf({
      ...(givenName === undefined ? { fullName: familyName } : { familyName, givenName }),
      sex: root.string(TAG.sex),
      birthDate: writtenDay(root.string(TAG.birthDate)),
    }),
    accessionNumber: identifier(root.string(TAG.accessionNumber)),
    deviceSerial: identifier(root.string(TAG.deviceSerial)),
  };
}
