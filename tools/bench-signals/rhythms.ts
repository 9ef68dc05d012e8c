// The figures that are scored by record or by episode, and not by beat.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { DEFAULT_RATE_LIMITS, type HolterFindings } from '@beatbox/contracts';
import { analyseHolter, followRhythm, RecordingError, type Recording } from '@beatbox/signals';
import { holdOut, patientOf } from '../train/folds';
import type { Span } from './records';
import {
  NOISE_RECORDS,
  openSignals,
  readLabels,
  recordsIn,
  rhythmSpans,
  SHORT_RECORD_COUNTS,
  SHORT_RECORD_LABELS,
  shortRecordLabels,
  TRAINING_SHARE_OF_NOISE,
  type RhythmSpan,
} from './rhythm-records';

const DAY_SECONDS = 86_400;
/** The length from which a labelled rhythm must give a critical finding. */
const LETHAL_SECONDS: Record<string, number | undefined> = { VF: 10, VT: 30, ASYS: 6 };

const percent = (part: number, whole: number): string => (whole > 0 ? `${((100 * part) / whole).toFixed(1)}%` : '-');
const overlap = (a: Span, b: Span): boolean => a.from < b.to && b.from < a.to;

async function findingsOf(recording: Recording): Promise<HolterFindings | undefined> {
  try {
    return (await analyseHolter(recording, { rateLimits: DEFAULT_RATE_LIMITS })).findings;
  } catch (error) {
    if (error instanceof RecordingError) return undefined;
    throw error;
  }
}

/** The end of a noise record is the only part that training has not seen. */
async function labelledSpans(
  folder: string,
  name: string,
  { sampleRate, sampleCount }: Recording,
): Promise<RhythmSpan[]> {
  const end = sampleCount / sampleRate;
  if (NOISE_RECORDS.includes(name)) return [{ from: TRAINING_SHARE_OF_NOISE * end, to: end, rhythm: 'NOISE' }];
  const labels = existsSync(join(folder, `${name}.atr`)) ? await readLabels(folder, `${name}.atr`) : [];
  return rhythmSpans(labels, sampleRate).map((span) => ({ ...span, to: Math.min(end, span.to) }));
}

interface RecordScore {
  name: string;
  /** Whether any atrial fibrillation was found. */
  atrial: boolean;
  /** Of ventricular fibrillation, as are `named`, `calledAtrial` and the false `alarms`. */
  episodes: number;
  named: number;
  calledAtrial: boolean;
  alarms: number;
  alarmsInLethal: number;
  otherSeconds: number;
  /** Only for a record with a lethal rhythm. */
  critical?: boolean;
}

async function scoreRecord(folder: string, name: string): Promise<RecordScore> {
  holdOut(patientOf(folder, name));
  const recording = await openSignals(folder, name);
  const spans = await labelledSpans(folder, name, recording);
  const { stretches } = await followRhythm(recording);
  const [ventricular, atrial] = ['ventricular-fibrillation', 'atrial-fibrillation'].map((kind) =>
    stretches.filter((stretch) => stretch.rhythm === kind && stretch.to > spans[0].from),
  );
  const labelled = spans.filter(({ rhythm }) => rhythm === 'VF');
  const lethal = spans.filter(({ from, to, rhythm }) => to - from >= (LETHAL_SECONDS[rhythm] ?? Infinity));
  const episodes = lethal.filter(({ rhythm }) => rhythm === 'VF');
  const alarms = ventricular.filter((found) => !labelled.some((span) => overlap(span, found)));
  return {
    name,
    atrial: atrial.length > 0,
    episodes: episodes.length,
    named: episodes.filter((span) => ventricular.some((found) => overlap(span, found))).length,
    calledAtrial: labelled.some((span) => atrial.some((found) => overlap(span, found))),
    alarms: alarms.length,
    alarmsInLethal: alarms.filter((found) =>
      spans.some((span) => span.rhythm in LETHAL_SECONDS && overlap(span, found)),
    ).length,
    otherSeconds: spans.reduce((sum, { from, to, rhythm }) => sum + (rhythm === 'VF' ? 0 : to - from), 0),
    critical: lethal.length > 0 ? (await findingsOf(recording))?.triage === 'critical' : undefined,
  };
}

function printVentricular(scores: readonly RecordScore[]): void {
  const total = (key: keyof RecordScore): number => scores.reduce((sum, score) => sum + Number(score[key] ?? 0), 0);
  const names = (holds: (score: RecordScore) => boolean): string =>
    scores.flatMap((score) => (holds(score) ? [score.name] : [])).join(', ') || 'none';
  const records = (holds: (score: RecordScore) => boolean): number => scores.filter(holds).length;
  if (total('episodes') > 0) {
    console.log(
      `Ventricular fibrillation or flutter of 10 s or more: named in ${records(({ named }) => named > 0)} of ` +
        `${records(({ episodes }) => episodes > 0)} records (${total('named')} of ${total('episodes')} episodes). ` +
        `Called atrial fibrillation: ${names(({ calledAtrial }) => calledAtrial)}.`,
    );
  }
  const days = total('otherSeconds') / DAY_SECONDS;
  console.log(
    `False ventricular fibrillation: ${total('alarms')} in ${(24 * days).toFixed(1)} h, or ` +
      `${(total('alarms') / days).toFixed(1)} a day (${total('alarmsInLethal')} in ventricular tachycardia or asystole). ` +
      `Records: ${names(({ alarms }) => alarms > 0)}.`,
  );
  const lethal = records(({ critical }) => critical !== undefined);
  if (lethal > 0) {
    console.log(
      `Lethal rhythms: critical in ${total('critical')} of ${lethal} records. ` +
        `Missed: ${names(({ critical }) => critical === false)}.`,
    );
  }
}

async function printShortRecords(folder: string, scores: readonly RecordScore[]): Promise<void> {
  const labels = new Map(await shortRecordLabels(folder));
  const kinds = Object.entries(SHORT_RECORD_COUNTS).map(([label, inWholeSet]) => {
    const own = scores.filter(({ name }) => labels.get(name) === label);
    const found = own.filter(({ atrial }) => atrial).length;
    return { label, count: own.length, found, foundInWholeSet: (found * inWholeSet) / (own.length || 1) };
  });
  const fibrillation = kinds.find(({ label }) => label === 'A') ?? kinds[0];
  const predictivity = (key: 'found' | 'foundInWholeSet'): string =>
    percent(
      fibrillation[key],
      kinds.reduce((sum, kind) => sum + kind[key], 0),
    );
  console.log(
    `Atrial fibrillation by record: Se ${percent(fibrillation.found, fibrillation.count)}, +P ${predictivity('found')}, ` +
      `and +P ${predictivity('foundInWholeSet')} at the whole set's prevalence of 9%.`,
  );
}

export const hasShortRecords = (folder: string): boolean => existsSync(join(folder, SHORT_RECORD_LABELS));

export async function reportRhythms(folder: string): Promise<void> {
  const scores: RecordScore[] = [];
  for (const name of await recordsIn(folder)) {
    try {
      scores.push(await scoreRecord(folder, name));
    } catch (error) {
      if (!(error instanceof RecordingError)) throw error;
      console.error(`The rhythms of ${name} are not scored: ${error.message}`);
    }
  }
  if (scores.length > 0) printVentricular(scores);
  if (hasShortRecords(folder)) await printShortRecords(folder, scores);
}
