// Compares the resting ECG's measurements and statements with carts' values and cardiologists' labels: npm run bench:ecg -- <folder>
import { fileSource, measureEcg, openRecording, readWfdbAnnotations, type Recording } from '@beatbox/signals';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { median } from '../../libs/signals/src/holter/numbers';
import { openRecord } from '../bench-signals/records';
import { type Case, examineAll, openWfdb } from './cases';
import { labelledEcgs } from './labelled';
import { reportStatements } from './statements';
import { reportVentricular } from './ventricular';

const WINDOWS_OF_A_RECORD = 8;
const HOLTER_DATABASES = /(mitdb|cpsc2021)$/;
const KEYS = ['heartRate', 'prMs', 'qrsMs', 'qtMs', 'qtcMs', 'axisDegrees'] as const;
type Reference = Partial<Record<(typeof KEYS)[number], number | null>>;

const folder = process.argv[2];
if (!folder || !existsSync(folder)) throw new Error('Name a folder of recordings: npm run bench:ecg -- <folder>');

const labelled = labelledEcgs(folder);
const diagnosed = new Set(labelled.map(({ path }) => path));
if (labelled.length > 0) {
  const cases = await examineAll(labelled);
  reportStatements(cases);
  await reportAgreement(cases.filter(({ labels }) => !labels.includes('armLeadsReversed')));
}
await reportVentricular(folder);

const rows: Record<string, Record<string, string>> = {};
const counts = { windows: 0, rateWithin3: 0, fibrillation: 0, fibrillationWithPr: 0, other: 0, otherWithPr: 0 };

for (const name of readdirSync(folder, { recursive: true, encoding: 'utf8' }).sort()) {
  const path = join(folder, name);
  const record = path.replace(/\.hea$/, '');
  if (diagnosed.has(record)) continue;
  if (/\.(xml|dcm|scp)$/i.test(name)) {
    const recording = await open(path).catch((error: Error) => console.log(`${name}: ${error.message}`));
    if (recording?.cart) await compare(name, recording, recording.cart);
  } else if (name.endsWith('.hea') && existsSync(`${record}.ii`)) {
    const recording = await open(path, `${record}.dat`);
    await compare(name, recording, labelledIntervals(record, recording));
  } else if (name.endsWith('.hea') && existsSync(`${record}.atr`) && HOLTER_DATABASES.test(dirname(path))) {
    await countWindows(record);
  }
}
console.log('Measured / reference');
console.table(rows);
console.log('Ten-second windows of records with beat and rhythm labels', counts);

async function reportAgreement(cases: readonly Case[]): Promise<void> {
  const table: Record<string, Record<string, string>> = {};
  for (const database of ['chapman', 'ludb']) {
    const differences = new Map(KEYS.map((key) => [key, [] as number[]]));
    for (const { path, cart, examination } of cases.filter((ecg) => ecg.database === database)) {
      const reference: Reference = cart ?? labelledIntervals(path, await openWfdb(path));
      for (const [key, list] of differences) {
        const difference = (examination.measured[key] ?? NaN) - (reference[key] ?? NaN);
        if (!Number.isNaN(difference)) list.push(key === 'axisDegrees' ? ((difference + 540) % 360) - 180 : difference);
      }
    }
    table[database] = Object.fromEntries([...differences].map(([key, list]) => [key, spread(list)]));
  }
  console.log("Measured less reference (Chapman's cart, LUDB's boundaries): mean ± standard deviation (ECGs)");
  console.table(table);
}

function spread(values: readonly number[]): string {
  if (values.length === 0) return '–';
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  const deviation = Math.sqrt(values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / values.length);
  return `${mean.toFixed(1)} ± ${deviation.toFixed(1)} (${values.length})`;
}

async function open(...paths: string[]): Promise<Recording> {
  return openRecording(await Promise.all(paths.map(fileSource)));
}

async function compare(name: string, recording: Recording, reference: Reference): Promise<void> {
  const { measured } = await measureEcg(recording);
  rows[basename(name)] = Object.fromEntries(
    KEYS.map((key) => [key, `${measured?.[key] ?? '–'} / ${reference[key] ?? '–'}`]),
  );
}

/** LUDB has a label file for each lead, with each wave as `(`, its peak and `)`. Medians over all beats and leads. */
function labelledIntervals(record: string, { leads, sampleRate }: Recording): Reference {
  const spans: Record<'rr' | 'pr' | 'qrs' | 'qt', number[]> = { rr: [], pr: [], qrs: [], qt: [] };
  for (const lead of leads) {
    const labels = readWfdbAnnotations(readFileSync(`${record}.${lead.toLowerCase()}`));
    labels.forEach(({ symbol }, at) => {
      if (symbol !== 'N') return;
      const between = (from: number, to: number): number => labels[at + to]?.sample - labels[at + from]?.sample;
      spans.qrs.push(between(-1, 1));
      if (labels[at - 3]?.symbol === 'p') spans.pr.push(between(-4, -1));
      if (labels[at + 3]?.symbol === 't') spans.qt.push(between(-1, 4));
    });
    const beats = labels.filter(({ symbol }) => symbol === 'N');
    spans.rr.push((beats[beats.length - 1]?.sample - beats[0]?.sample) / (beats.length - 1));
  }
  const ms = (values: number[]): number | null => Math.round((median(values) * 1000) / sampleRate) || null;
  const heartRate = Math.round((60 * sampleRate) / median(spans.rr));
  return { heartRate, prMs: ms(spans.pr), qrsMs: ms(spans.qrs), qtMs: ms(spans.qt) };
}

async function countWindows(record: string): Promise<void> {
  const { recording, labels } = await openRecord(dirname(record), basename(record));
  const length = 10 * recording.sampleRate;
  for (let window = 0; window < WINDOWS_OF_A_RECORD; window++) {
    const first = Math.floor(((recording.sampleCount - length) * (window + 0.5)) / WINDOWS_OF_A_RECORD);
    const [from, to] = [first, first + length].map((sample) => sample / recording.sampleRate);
    const beats = labels.beats.filter(({ seconds }) => seconds >= from && seconds < to);
    if (beats.length < 2) continue;
    const read: Recording['read'] = (offset, count) => recording.read(first + offset, count);
    const { measured } = await measureEcg({ ...recording, sampleCount: length, read });

    const rate = (60 * (beats.length - 1)) / (beats[beats.length - 1].seconds - beats[0].seconds);
    counts.windows++;
    counts.rateWithin3 += Number(Math.abs((measured?.heartRate ?? NaN) - rate) <= 3);

    const episode = labels.fibrillation.find((span) => span.from < to && span.to > from);
    if (episode && (episode.from > from || episode.to < to)) continue;
    const kind = episode ? 'fibrillation' : 'other';
    counts[kind]++;
    counts[`${kind}WithPr`] += Number(measured?.prMs != null);
  }
}
