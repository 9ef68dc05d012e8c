import { assemble } from '../recording/assemble';
import { distinctNotices, type Notice } from '../recording/notices';
import { RecordingError, type ByteSource, type Identity, type Recording } from '../recording/recording';
import { readExactly, readHead } from '../recording/sources';
import { isEncapsulatedPdf, openEncapsulatedPdf } from './dicom/encapsulated-pdf';
import { findContents, HEAD_BYTES, type Unread } from './open';
import { probe } from './probe';

interface Inspected {
  readonly identity: Identity;
  readonly notices: readonly Notice[];
}

export interface InspectedPdf extends Inspected {
  readonly kind: 'pdf';
  readonly file: ByteSource;
  /** The PDF, where `file` is a DICOM object around it. */
  readonly extracted?: Uint8Array;
}

export type InspectedUpload = (Inspected & { kind: 'samples'; recording: Recording }) | InspectedPdf;

const DURATIONS = {
  holter: { min: 10, max: 31 * 86_400, rule: 'A Holter recording lasts from 10 seconds to 31 days' },
  ecg: { min: 2, max: 30 * 60, rule: 'A resting ECG lasts from 2 seconds to 30 minutes' },
};
const DAY_MS = 86_400_000;
const MAX_PDF_MEGABYTES = 25;

/** The check on upload. It reads headers and a few windows, so its time does not grow with the file. */
export async function inspectUpload(type: 'holter' | 'ecg', files: readonly ByteSource[]): Promise<InspectedUpload> {
  if (files.every(({ size }) => size === 0)) throw new RecordingError('The upload is empty.');
  const contents = await findContents(files);
  if ('refusal' in contents) return cartPdf(type, files, contents);

  const recording = assemble(contents);
  const seconds = recording.sampleCount / recording.sampleRate;
  const { min, max, rule } = DURATIONS[type];
  if (seconds < min || seconds > max) {
    throw new RecordingError(`${rule}, and this one lasts ${Number(seconds.toFixed(2))} seconds.`);
  }
  await contents.verify?.();
  const notices = distinctNotices([
    ...(await probe(recording)),
    ...(recording.notices ?? []),
    ...ifInFuture(recording),
  ]);
  const { patientId, patient, accessionNumber, deviceSerial, startedAt } = recording;
  return {
    kind: 'samples',
    recording,
    notices,
    identity: { patientId, patient, accessionNumber, deviceSerial, startedAt },
  };
}

/** A recorder's clock may be in any zone. */
function ifInFuture({ startedAt = '' }: Identity): Notice[] {
  if (!(Date.parse(startedAt.slice(0, 10)) > Date.now() + DAY_MS)) return [];
  return [{ code: 'start-unusable', text: "The file gives a start in the future, so the recorder's clock was wrong." }];
}

async function cartPdf(type: 'holter' | 'ecg', files: readonly ByteSource[], unread: Unread): Promise<InspectedPdf> {
  const heads = await Promise.all(files.map((file) => readHead(file, HEAD_BYTES)));
  const plain = files.filter((_, index) => /^\W*%PDF-\d/.test(heads[index].toString('latin1', 0, 1024)));
  const [file, another] = plain.length > 0 ? plain : files.filter((_, index) => isEncapsulatedPdf(heads[index]));
  if (!file || (type === 'holter' && unread.resembled)) throw unread.refusal;
  if (type === 'holter') throw new RecordingError('A PDF has no samples to analyse. Send the Holter recording itself.');
  if (another) throw new RecordingError('The files hold more than one PDF. Send one at a time.');
  if (file.size > MAX_PDF_MEGABYTES * 2 ** 20)
    throw new RecordingError(`A PDF may be at most ${MAX_PDF_MEGABYTES} MB.`);
  const notices: Notice[] = [];
  if (unread.resembled) {
    notices.push({ code: 'samples-unread', text: `Only the PDF was used. ${unread.refusal.message}` });
  }
  const wrapped = plain.length > 0 ? undefined : await openEncapsulatedPdf(file, MAX_PDF_MEGABYTES, notices);
  const tailBytes = Math.min(file.size, 4096);
  const tail = wrapped?.extracted.subarray(-4096) ?? (await readExactly(file, file.size - tailBytes, tailBytes));
  if (!tail.includes('%%EOF')) throw new RecordingError('The PDF is truncated.');
  return { kind: 'pdf', file, identity: {}, ...wrapped, notices: [...notices, ...ifInFuture(wrapped?.identity ?? {})] };
}
