import type { Findings, RecordingSummary, StoredFile } from '@beatbox/contracts';
import { type Files, Problem } from '@beatbox/platform/worker';
import {
  abpFindings,
  type AbpFindingsOptions,
  type ByteSource,
  type Identity,
  type Notice,
  checkAttachment,
  inspectUpload,
  isSyntheticAbp,
  isZip,
  measureEcg,
  readAbp,
  type ReadAbpOptions,
  RecordingError,
  UnknownColumnsError,
  unzip,
} from '@beatbox/signals';
import { DateTime } from 'luxon';
import { Readable } from 'node:stream';
import type { z } from 'zod';
import { keyOfReadings, keyOfSamples } from './content-key';

type AbpJob = AbpFindingsOptions & ReadAbpOptions & { type: 'abp' };
type SignalJob = { type: 'holter' | 'ecg'; timeZone: string };
export type InspectionJob = { files: StoredFile[] } & (SignalJob | AbpJob | { type: 'attachment' });

export interface Inspection {
  facts: Omit<z.output<typeof RecordingSummary>, 'files' | 'notices' | 'uploadedAt'>;
  /** The hash of the file that holds the measurements, whatever it is called and whatever came with it. */
  fingerprint: string;
  contentKey?: string;
  sampleFiles: StoredFile[];
  /** New, unsettled files that came out of a zip or a DICOM object. */
  unzipped: StoredFile[];
  /** Whom the file itself names. */
  embedded: Identity;
  /** What the reader forgave or doubts. */
  notices: readonly Notice[];
  findings?: Findings;
  attachment?: StoredFile;
}

const NO_SAMPLES = { leads: [], sampleRate: null, durationSeconds: null, startedAt: null, synthetic: false };

/** Reads an upload far enough to know that it can be reported on. It leaves nothing behind if it can't. */
export async function inspect(store: Files, job: InspectionJob): Promise<Inspection> {
  const unzipped: StoredFile[] = [];
  try {
    if (job.type === 'attachment') return { ...(await inspectPdf(store, job.files[0])), unzipped };
    // A workbook is a zip too, so the ABP reader opens zips itself.
    if (job.type === 'abp') return { ...(await inspectAbp(store, job)), unzipped };
    const files = await expand(store, job.files, unzipped);
    return { ...(await inspectSignals(store, files, job, unzipped)), unzipped };
  } catch (error) {
    await Promise.all(unzipped.map(({ key }) => store.discard(key)));
    if (!(error instanceof RecordingError)) throw error;
    const extras = error instanceof UnknownColumnsError ? { headings: [...error.headings] } : {};
    throw new Problem(422, 'unreadable-file', error.message, extras);
  }
}

type Contents = Omit<Inspection, 'unzipped'>;

/** A zip is opened only when it comes alone: beside other files it is an extra, and raw samples can look like one. */
async function expand(store: Files, uploaded: StoredFile[], unzipped: StoredFile[]): Promise<StoredFile[]> {
  const source = store.source(uploaded[0]);
  if (uploaded.length > 1 || !(await isZip(source))) return uploaded;
  for await (const { name, stream } of unzip(source)) {
    unzipped.push(
      await store.add(
        'procedures',
        name
          .replace(/\p{Cc}/gu, '_')
          .slice(0, 255)
          .toWellFormed(),
        stream,
      ),
    );
  }
  return [...unzipped];
}

async function inspectSignals(
  store: Files,
  files: StoredFile[],
  { type, timeZone }: SignalJob,
  unzipped: StoredFile[],
): Promise<Contents> {
  const bytesRead = files.map(() => 0);
  const sources = files.map((file, index): ByteSource => {
    const source = store.source(file);
    const read = async (offset: number, length: number): Promise<Uint8Array> => {
      const bytes = await source.read(offset, length);
      bytesRead[index] += bytes.length;
      return bytes;
    };
    return { ...source, read };
  });
  const found = await inspectUpload(type, sources);
  const { identity: embedded, notices } = found;
  const start = embedded.startedAt ? DateTime.fromISO(embedded.startedAt, { zone: timeZone }) : undefined;
  const startedAt = start && start.year >= 1900 && start.year < 2200 ? start.toUTC().toISO() : null;
  if (found.kind === 'pdf') {
    const extracted = found.extracted && (await store.add('procedures', 'ecg.pdf', Readable.from([found.extracted])));
    if (extracted) unzipped.push(extracted);
    const pdf = await inspectPdf(store, extracted ?? files[sources.indexOf(found.file)]);
    return { ...pdf, facts: { ...pdf.facts, startedAt }, embedded, notices };
  }

  const { recording } = found;
  const { format, sampleRate, synthetic } = recording;
  return {
    facts: {
      ...{ format, sampleRate, synthetic },
      leads: [...recording.leads],
      durationSeconds: recording.sampleCount / sampleRate,
      startedAt,
    },
    // Of a stray file only the head is read, so the one that was read most holds the samples.
    fingerprint: files[bytesRead.indexOf(Math.max(...bytesRead))].sha256,
    contentKey: await keyOfSamples(recording),
    sampleFiles: files,
    embedded,
    notices,
    findings: type === 'ecg' ? await measureEcg(recording) : undefined,
  };
}

async function inspectPdf(store: Files, file: StoredFile): Promise<Contents> {
  await checkAttachment(await store.bytes(file));
  return {
    facts: { ...NO_SAMPLES, format: 'PDF' },
    fingerprint: file.sha256,
    sampleFiles: [],
    embedded: {},
    notices: [],
    findings: { type: 'ecg', durationSeconds: null, leads: [], derivedLeads: [], measured: null, cart: null },
    attachment: file,
  };
}

async function inspectAbp(store: Files, job: AbpJob & { files: StoredFile[] }): Promise<Contents> {
  const [file, another] = job.files;
  if (another) throw new RecordingError('A blood pressure study is one CSV or xlsx file. Send it alone.');
  const source = store.source(file);
  const notices: Notice[] = [];
  const attempts = await readAbp(source, { ...job, notices });
  const findings = abpFindings(attempts, job);
  const [startedAt, endedAt] = [attempts[0].at, attempts[attempts.length - 1].at];
  const durationSeconds = (Date.parse(endedAt) - Date.parse(startedAt)) / 1000;
  return {
    facts: {
      ...NO_SAMPLES,
      format: 'Table of readings',
      ...(job.columns && { columns: job.columns }),
      startedAt,
      durationSeconds,
      synthetic: await isSyntheticAbp(source),
    },
    fingerprint: file.sha256,
    sampleFiles: [],
    embedded: {},
    notices,
    findings,
    contentKey: keyOfReadings(findings.readings),
  };
}
