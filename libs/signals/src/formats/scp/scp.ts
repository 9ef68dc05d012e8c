import type { Contents, Format } from '../../recording/contents';
import type { Notice } from '../../recording/notices';
import { RecordingError, type ByteSource } from '../../recording/recording';
import { readWhole } from '../../recording/sources';
import { crcOf } from '../bits';
import { fromTraces, MAX_CART_MEGABYTES } from '../traces';
import { damaged } from './huffman';
import { readTraces } from './leads';
import { cartOf } from './measurements';
import { identityOf } from './patient';
import { SECTION, type Sections } from './sections';
import { statementsOf } from './statements';

const RECORD_HEADER = 6;
const SECTION_HEADER = 16;
const VERSION_1 = 10;
/** Writers of its draft call it 2.9. */
const VERSION_3 = 29;

export const crcCcitt = crcOf(16, 0x1021, 0xffff);

export const scp: Format = { recognises: isMarked, resembles: pointsToItself, open };

function isMarked(head: Buffer): boolean {
  return head.toString('latin1', 16, 22) === 'SCPECG';
}

/** Older carts leave the mark out. Section 0 still opens with its own number, length and place, then section 1's. */
function pointsToItself(head: Buffer): boolean {
  if (head.length < 42) return false;
  const length = head.readUInt32LE(10);
  return (
    head.readUInt16LE(8) === 0 &&
    length % 10 === SECTION_HEADER % 10 &&
    head.readUInt16LE(22) === 0 &&
    head.readUInt32LE(24) === length &&
    head.readUInt32LE(28) === RECORD_HEADER + 1 &&
    head.readUInt16LE(32) === SECTION.patient
  );
}

/** In tenths. Carts of version 1.0 may leave this byte, like the mark, as they found it in memory. */
function versionOf(record: Buffer): number {
  const stated = record[15];
  return isMarked(record) || (stated >= VERSION_1 && stated < 40) ? stated : VERSION_1;
}

async function open(file: ByteSource): Promise<Contents> {
  const bytes = await readWhole(file, 'An SCP-ECG file', MAX_CART_MEGABYTES);
  const size = bytes.readUInt32LE(2);
  if (size > bytes.length) {
    throw new RecordingError(`The file is truncated: it announces ${size} bytes, and holds ${bytes.length}.`);
  }
  const version = versionOf(bytes);
  if (version >= VERSION_3) throw new RecordingError('SCP-ECG is read up to version 2. Export an earlier version.');
  const notices: Notice[] = [];
  const checksum = bytes.readUInt16LE(0);
  const isIntact = (): boolean => crcCcitt(bytes.subarray(2, size)) === checksum;
  if (checksum === 0 && !isIntact()) {
    notices.push({
      code: 'defect-forgiven',
      text: 'The SCP-ECG file has no checksum, so damage to it would not show.',
    });
  }
  try {
    const sections = sectionsOf(bytes.subarray(0, size), notices);
    return {
      format: 'SCP-ECG',
      ...identityOf(sections.get(SECTION.patient), notices),
      cart: cartOf(sections.get(SECTION.measurements), version, notices),
      cartStatements: statementsOf(sections),
      notices,
      presumeEcg: true,
      ...fromTraces(readTraces(sections, notices)),
      async verify() {
        if (checksum !== 0 && !isIntact()) {
          throw new RecordingError('The SCP-ECG file is damaged: its checksum is wrong.');
        }
      },
    };
  } catch (error) {
    // Buffer's readers check every offset, so a field that lies beyond its section ends up here.
    const { code } = error as NodeJS.ErrnoException;
    throw code === 'ERR_OUT_OF_RANGE' || code === 'ERR_BUFFER_OUT_OF_BOUNDS' ? damaged() : error;
  }
}

function sectionsOf(record: Buffer, notices: Notice[]): Sections {
  const sections = new Map<number, Buffer>();
  const pointers = record.subarray(RECORD_HEADER + SECTION_HEADER, RECORD_HEADER + record.readUInt32LE(10));
  for (let at = 0; at + 10 <= pointers.length; at += 10) {
    const [length, start] = [pointers.readUInt32LE(at + 2), pointers.readUInt32LE(at + 6) - 1];
    if (length <= SECTION_HEADER) continue;
    const id = pointers.readUInt16LE(at);
    if (start >= RECORD_HEADER && start + length <= record.length) {
      sections.set(id, record.subarray(start + SECTION_HEADER, start + length));
    } else if (id > SECTION.rhythm) {
      notices.push({
        code: 'defect-forgiven',
        text: `Section ${id} of the SCP-ECG file, which has no samples, is missing.`,
      });
    } else throw damaged();
  }
  return sections;
}
