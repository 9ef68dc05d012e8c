import { assemble } from '../recording/assemble';
import type { Contents, Format } from '../recording/contents';
import { RecordingError, type ByteSource, type Recording } from '../recording/recording';
import { readHead } from '../recording/sources';
import { decodeText } from '../recording/text';
import { aecg } from './aecg/aecg';
import { cardioSoft } from './cardiosoft';
import { dicom } from './dicom/dicom';
import { edf } from './edf/edf';
import { ishne } from './ishne';
import { muse } from './muse';
import { philips } from './philips/philips';
import { schiller } from './schiller';
import { scp } from './scp/scp';
import { notARecording } from './unread';
import { watch } from './watch';
import { partNames, recordName } from './wfdb/header';
import { wfdb } from './wfdb/wfdb';

const FORMATS: readonly Format[] = [edf, ishne, dicom, scp, aecg, muse, philips, cardioSoft, schiller, wfdb, watch];
export const HEAD_BYTES = 16_384;
const MAX_FILES = 100;

interface Candidate {
  file: ByteSource;
  format: Format;
  /** What another WFDB header would call this one, and what this one calls its own parts. */
  names: string[];
  parts: string[];
}

/** Why no recording was found. It is no refusal yet, since a cart's PDF may have come too. */
export interface Unread {
  readonly refusal: RecordingError;
  /** A file looked like a recording, and could not be read. */
  readonly resembled: boolean;
}

/** Opens the one recording among the files, whatever they are called. Files that are no part of it are ignored. */
export async function openRecording(files: readonly ByteSource[]): Promise<Recording> {
  const contents = await findContents(files);
  if ('refusal' in contents) throw contents.refusal;
  return assemble(contents);
}

export async function findContents(files: readonly ByteSource[]): Promise<Contents | Unread> {
  if (files.length > MAX_FILES) throw new RecordingError(`A recording may have at most ${MAX_FILES} files.`);
  const heads = await Promise.all(files.map((file) => readHead(file, HEAD_BYTES)));
  const candidates = files.flatMap((file, index): Candidate[] => {
    const format = FORMATS.find((candidate) => candidate.recognises?.(heads[index]));
    if (!format) return [];
    if (format !== wfdb) return [{ file, format, names: [], parts: [] }];
    const text = decodeText(heads[index]);
    return [{ file, format, names: [file.name, recordName(text)], parts: partNames(text) }];
  });
  // What another WFDB header names is a segment of it, or raw samples that spell two lines of a header by chance.
  const found = candidates.filter(
    ({ file, names }) =>
      !candidates.some((other) => other.file !== file && other.parts.some((part) => names.includes(part))),
  );
  if (found.length === 0) return openResembling(files, heads);
  if (found.length > 1) throw tooMany(found.length);
  const [{ file, format }] = found;
  const others = files.filter((other) => other !== file);
  return format.open(file, others);
}

async function openResembling(files: readonly ByteSource[], heads: readonly Buffer[]): Promise<Contents | Unread> {
  const found = FORMATS.flatMap((format) =>
    files.filter((_, index) => format.resembles?.(heads[index])).map((file) => ({ file, format })),
  );
  if (found.length === 0) return { refusal: notARecording(files, heads), resembled: false };
  const recordings = new Set(found.map(({ file }) => file)).size;
  if (recordings > 1) return { refusal: tooMany(recordings), resembled: true };
  try {
    return await found[0].format.open(found[0].file, []);
  } catch (error) {
    if (error instanceof RecordingError) return { refusal: error, resembled: true };
    throw error;
  }
}

function tooMany(count: number): RecordingError {
  return new RecordingError(`The files hold ${count} recordings. Send one at a time.`);
}
