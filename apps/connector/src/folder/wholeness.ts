import dicomParser from 'dicom-parser';
import { LIMITS } from '../limits';
import { type FileSet, type Found, readPart, UNFINISHED } from './records';

const PEEK_BYTES = 4096;

/** Whether the files are as long as they themselves say. A download can stall for longer than any settling time. */
export async function looksWhole({ files, needs }: FileSet): Promise<boolean> {
  const sizeOf = (name: string): number => files.find((file) => file.name.toLowerCase() === name)?.size ?? -1;
  const has = (extension: RegExp): boolean => files.some(({ name }) => extension.test(name));
  if (has(UNFINISHED) || [...needs].some(([name, size]) => sizeOf(name) < size)) return false;
  if (has(/\.(dat|mat|atr|hea)$/i) && needs.size === 0) return false;
  const others = files.filter(({ name }) => !needs.has(name.toLowerCase()));
  return files.some(({ size }) => size > 0) && (await Promise.all(others.map(isWhole))).every(Boolean);
}

async function isWhole({ path, size }: Found): Promise<boolean> {
  const [head, tail] = await Promise.all([
    readPart(path, 0, PEEK_BYTES),
    readPart(path, size - PEEK_BYTES, PEEK_BYTES),
  ]);
  const text = head.toString('latin1');
  if (/^(0 {7}|\xffBIOSEMI)/.test(text)) return size >= (await edfBytes(path, text));
  if (text.startsWith('ISHNE1.0')) return size >= 522 && size >= head.readUInt32LE(22) + 2 * head.readUInt32LE(14);
  if (text.startsWith('SCPECG', 16)) return size >= head.readUInt32LE(2);
  if (text.startsWith('DICM', 128)) return size > LIMITS.dicomObjectBytes || hasContent(await readPart(path, 0, size));
  if (text.startsWith('%PDF-')) return tail.includes('%%EOF');
  if (text.startsWith('PK\x03\x04')) return tail.includes('PK\x05\x06');
  // Without its zeros, UTF-16 reads as ASCII does.
  const root = /^\W{0,5}(?:<[?!][^>]*>\s*)*<([\w:.-]+)/.exec(text.replaceAll('\0', ''))?.[1];
  return !root || tail.toString('latin1').replaceAll('\0', '').includes(`</${root}`);
}

async function edfBytes(path: string, head: string): Promise<number> {
  const [records, signals] = [parseInt(head.slice(236, 244)), parseInt(head.slice(252, 256))];
  // The count is -1 until the recorder has finished.
  if (!(records > 0 && signals > 0)) return Infinity;
  const counts = (await readPart(path, 256 + 216 * signals, 8 * signals)).toString('latin1').match(/.{8}/gs) ?? [];
  const samples = counts.reduce((sum, count) => sum + parseInt(count), 0);
  return 256 * (signals + 1) + records * samples * (head.startsWith('0') ? 2 : 3);
}

/** A waveform or a document is the last thing in a DICOM file, and the parser throws on one that is cut. */
function hasContent(bytes: Buffer): boolean {
  try {
    const { x54000100: waveform, x00420011: document } = dicomParser.parseDicom(bytes).elements;
    const content = waveform ?? document;
    return content !== undefined && content.dataOffset + content.length <= bytes.length;
  } catch {
    return false;
  }
}
