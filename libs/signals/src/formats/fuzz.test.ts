import { buffer } from 'node:stream/consumers';
import { describe, expect, it } from '@jest/globals';
import { abpFindings, readAbp, UnknownColumnsError } from '../abp';
import { unzip } from '../archive';
import { readWindow, RecordingError } from '../recording';
import { seededRandom } from '../synthetic';
import {
  dicomOf,
  edfOf,
  inEveryFormat,
  littleEndian,
  sawtooth,
  SAWTOOTH_FLAC,
  sources,
  watchOf,
  wfdbOf,
  xlsxOf,
  zipOf,
  type Files,
} from './fixtures';
import { inspectUpload } from './inspect';
import { openRecording } from './open';
import { readWfdbAnnotations } from './wfdb/annotations';

const ROUNDS = Number(process.env['FUZZ_ROUNDS'] ?? 200);
const TOKENS = ['0', '-1', '99999999', '1e308', 'NaN', ' ', '\n', '"', '<', '\0\0\0\0', '\xff\xff\xff\xff', '\xff\x7f'];

function mutate(original: Buffer, below: (limit: number) => number): Buffer {
  const bytes = Buffer.from(original);
  // Half of the changes land near the start, where the sizes and counts are.
  const at = below(below(2) ? Math.min(bytes.length, 1100) : bytes.length);
  const token = TOKENS[below(TOKENS.length)];
  const splice = (end: number, text = ''): Buffer =>
    Buffer.concat([bytes.subarray(0, at), Buffer.from(text, 'latin1'), bytes.subarray(end)]);
  const number = /\d+/.exec(bytes.toString('latin1', at));
  const changes = [
    () => bytes.fill(below(256), at, Math.min(bytes.length, at + 1)),
    () => bytes.fill(token, at, Math.min(bytes.length, at + token.length), 'latin1'),
    () => splice(at + (number?.index ?? 0) + (number?.[0].length ?? 0), number?.input.slice(0, number.index) + token),
    () => splice(at, token),
    () => splice(at + below(20)),
    () => bytes.subarray(0, at),
  ];
  return changes[below(changes.length)]();
}

/** Any outcome is fine but a crash, a hang, or an error that is not meant for the sender or that names the patient. */
async function fuzz(files: Files, use: (files: Files) => Promise<unknown>): Promise<void> {
  await use(files);
  const names = Object.keys(files);
  let refused = 0;
  for (let seed = 1; seed <= ROUNDS; seed++) {
    const random = seededRandom(seed);
    const below = (limit: number): number => Math.floor(random.between(0, limit));
    const name = names[below(names.length)];
    let bytes = files[name];
    for (let changes = 1 + below(3); changes > 0; changes--) bytes = mutate(bytes, below);
    await use({ ...files, [name]: bytes }).catch((error: unknown) => {
      if (!(error instanceof RecordingError)) throw new Error(`Seed ${seed}`, { cause: error });
      // A change that joins the title to the row of headings makes it a heading.
      const listsHeadings = error instanceof UnknownColumnsError && /"(Sys|Dia|Awake)"/.test(error.message);
      if (!listsHeadings) expect(error.message).not.toContain('MRN');
      refused++;
    });
  }
  expect(refused).toBeGreaterThan(0);
}

describe('a mutated file is read or refused', () => {
  const leads = sawtooth(2, 500);
  const study = [
    ['Patient MRN-1'],
    ['Date', 'Time', 'Sys', 'Dia', 'Awake'],
    ['27/03/2024', '23:30', 120, 80, 1],
    [45_379, 0.25, 0, 0, 0],
  ];
  const abp = async (files: Files): Promise<unknown> => {
    const timeZone = 'Australia/Sydney';
    return abpFindings(await readAbp(sources(files)[0], { timeZone }), { timeZone, thresholds: 'us' });
  };

  it.each<[string, Files]>([
    ...inEveryFormat(leads),
    [
      'WFDB, differences',
      wfdbOf(
        leads.map((lead) => lead.map((value) => value >> 2)),
        8,
      ),
    ],
    ['WFDB, frames', { ...wfdbOf(sawtooth(2, 800)), 'r.hea': Buffer.from('r 2 125\nr.dat 310x2:1+4\nr.dat 310x2') }],
    ["a watch's CSV", { csv: watchOf(leads[0]) }],
    ['DICOM, bare', { dcm: dicomOf(leads, { padding: 0 }).subarray(160) }],
    ['EDF+, annotated', { edf: edfOf(leads, { notes: ['+0.5\x14Button\x14'] }) }],
    ['WFDB, FLAC', { 'r.dat': SAWTOOTH_FLAC, 'r.hea': Buffer.from('r 2 250 600\nr.dat 516\nr.dat 516') }],
  ])('as %s', (_, original) =>
    fuzz(original, async (files) => {
      const recording = await openRecording(sources(files));
      await readWindow(recording, { fromSeconds: 0.1, seconds: 5, pointsPerSecond: 60 });
      await recording.read(recording.sampleCount - 1, 1);
      await recording.annotations?.();
      const { notices } = await inspectUpload('ecg', sources(files));
      expect(JSON.stringify(notices)).not.toContain('MRN');
    }),
  );

  it('as a PDF in DICOM', () =>
    fuzz({ dcm: dicomOf(leads, { pdf: Buffer.from('%PDF-1.7\n%%EOF\n') }) }, (files) =>
      inspectUpload('ecg', sources(files)),
    ));

  it('as WFDB annotations', () =>
    fuzz({ atr: littleEndian(2, [1029, 64_515, 0x4e28, 0, 60_416, 1, 2, 5123, 0]) }, async ({ atr }) =>
      readWfdbAnnotations(atr),
    ));

  it('as a zip', async () =>
    fuzz({ zip: await zipOf({ 'MRN-1/r.dat': wfdbOf(leads)['r.dat'], 'MRN-1.txt': 'notes' }) }, async (files) => {
      for await (const { stream } of unzip(sources(files)[0])) await buffer(stream);
    }));

  it('as CSV', () => fuzz({ csv: Buffer.from(study.map((row) => row.join(';')).join('\r\n')) }, abp));

  it('as xlsx', async () => fuzz({ xlsx: await xlsxOf(study) }, abp));
});
