import { appendFile, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DEFAULT_RATE_LIMITS, type HolterEdit } from '@beatbox/contracts';
import { analyseHolter, type ByteSource, editHolter, fileSource, openRecording, readBeats } from '@beatbox/signals';
import { labelledRecords, openRecord } from '../bench-signals/records';

const MICROVOLTS = 1000;
/** The median is reported, since a worker that has just started spends its first edits compiling. */
const REPEATS = 7;

/** Joins the folder's records, over and over, into one WFDB record. Those unlike the first are left out. */
export async function joinRecords(folder: string, into: string, days: number): Promise<string[]> {
  const names = await labelledRecords(folder);
  const { sampleRate, leads } = (await openRecord(folder, names[0])).recording;
  const parts: Int16Array[] = [];
  for (const name of names) {
    const { recording } = await openRecord(folder, name);
    if (recording.sampleRate !== sampleRate || recording.leads.length !== leads.length) continue;
    const signals = await recording.read(0, recording.sampleCount);
    const frames = new Int16Array(leads.length * recording.sampleCount);
    parts.push(frames.map((_, i) => MICROVOLTS * signals[i % leads.length][Math.floor(i / leads.length)]));
  }
  const [header, samples] = [join(into, 'joined.hea'), join(into, 'joined.dat')];
  const count = days * 86_400 * sampleRate;
  const signal = `joined.dat 16 ${MICROVOLTS}/mV\n`;
  await writeFile(header, `joined ${leads.length} ${sampleRate} ${count}\n${signal.repeat(leads.length)}`);
  for (let left = count * leads.length, i = 0; left > 0; i++) {
    const part = parts[i % parts.length].subarray(0, left);
    await appendFile(samples, part);
    left -= part.length;
  }
  return [header, samples];
}

async function timed<Result>(work: () => Promise<Result>): Promise<[Result, cpuSeconds: number]> {
  const before = process.cpuUsage();
  const result = await work();
  const { user, system } = process.cpuUsage(before);
  return [result, (user + system) / 1e6];
}

/** Each edit is timed as the service makes it: from the stored files, to the findings, corrections and strips. */
export async function reportSpeed(folder: string, days: number): Promise<void> {
  const work = await mkdtemp(join(tmpdir(), 'beatbox-editing-'));
  const store = async (name: string, bytes: Uint8Array | string): Promise<ByteSource> => {
    await writeFile(join(work, name), bytes);
    return fileSource(join(work, name));
  };
  try {
    const files = await Promise.all((await joinRecords(folder, work, days)).map((path) => fileSource(path)));
    const [analysis, analysing] = await timed(async () =>
      analyseHolter(await openRecording(files), { rateLimits: DEFAULT_RATE_LIMITS }),
    );
    const { findings } = analysis;
    const stored = {
      findings,
      beats: await store('beats', analysis.beats),
      annotations: await store('annotations', analysis.annotations),
    };
    const [beat] = (await readBeats(stored.beats, { fromSeconds: 30_000, limit: 1 })).items;
    const event = findings.events.findLast(({ kind }) => kind === 'ventricular-beat') ?? findings.events[0];
    const edits: HolterEdit[] = [
      { op: 'relabel', seconds: [beat.seconds], class: 'V' },
      { op: 'remove-beats', seconds: [beat.seconds] },
      { op: 'add-beat', seconds: beat.seconds, class: 'N' },
      { op: 'dismiss-event', kind: event.kind, seconds: event.seconds },
      { op: 'set-rhythm', fromSeconds: 600, toSeconds: 4000, rhythm: 'atrial-fibrillation' },
      { op: 'relabel-matching', filter: { class: 'N', minPrematurity: 30 }, class: 'S' },
      { op: 'split-template', template: 1 },
      { op: 'relabel-template', template: 1, class: 'V' },
      { op: 'set-strips', strips: [{ kind: 'slowest', seconds: 0 }] },
    ];
    console.log(`${days} d, ${findings.beatCount} beats: the analysis took ${analysing.toFixed(1)} s of CPU`);
    console.log('edit                 ms   share of the analysis (target 1/20)   signal read');
    let corrections: ByteSource | undefined;
    for (const [index, edit] of edits.entries()) {
      let bytesRead = 0;
      const counting = files.map((file): ByteSource => ({
        name: file.name,
        size: file.size,
        read: (offset, length) => ((bytesRead += length), file.read(offset, length)),
      }));
      const times: number[] = [];
      const before = corrections;
      while (times.length < REPEATS) {
        bytesRead = 0;
        const [, time] = await timed(async () => {
          const edited = await editHolter({ ...stored, corrections: before }, await openRecording(counting), [edit]);
          await store(`strips-${index}`, JSON.stringify(edited.strips));
          corrections = await store(`corrections-${index}`, edited.corrections);
        });
        times.push(time);
      }
      const seconds = times.toSorted((a, b) => a - b)[REPEATS >> 1];
      const [share, read] = [
        `1/${Math.floor(analysing / seconds)}`,
        `${((100 * bytesRead) / files[1].size).toFixed(2)}%`,
      ];
      console.log(
        edit.op.padEnd(17) + (1000 * seconds).toFixed(0).padStart(6) + share.padStart(38) + read.padStart(14),
      );
    }
    console.log();
  } finally {
    await rm(work, { recursive: true });
  }
}
