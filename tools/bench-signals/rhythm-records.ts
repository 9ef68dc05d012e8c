import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileSource, openRecording, readWfdbAnnotations, type Recording, type WfdbAnnotation } from '@beatbox/signals';
import type { Span } from './records';

/** The rhythm is named as WFDB names it, without the bracket. Ventricular fibrillation and flutter are all `VF`. */
export interface RhythmSpan extends Span {
  rhythm: string;
}

/** Training mixes in only this first share of each noise record, so that the rest can measure false alarms. */
export const TRAINING_SHARE_OF_NOISE = 2 / 3;
export const NOISE_RECORDS = ['em', 'ma', 'bw'];

export async function recordsIn(folder: string): Promise<string[]> {
  const headers = (await readdir(folder)).filter((file) => file.endsWith('.hea'));
  return headers.map((file) => file.slice(0, -'.hea'.length)).sort();
}

export async function openSignals(folder: string, name: string): Promise<Recording> {
  const header = await readFile(join(folder, `${name}.hea`), 'latin1');
  const files = new Set([`${name}.hea`, ...(header.match(/^\S+\.(dat|mat)/gm) ?? [])]);
  return openRecording(await Promise.all([...files].map((file) => fileSource(join(folder, file)))));
}

export const readLabels = async (folder: string, file: string): Promise<WfdbAnnotation[]> =>
  readWfdbAnnotations(await readFile(join(folder, file)));

export const isBeat = ({ symbol }: WfdbAnnotation): boolean => /[NLRBAaJSVFejnE/fQ]/.test(symbol);

/** The spans cover the whole record. Where no rhythm is labelled, it is `N`. */
export function rhythmSpans(annotations: readonly WfdbAnnotation[], sampleRate: number): RhythmSpan[] {
  const spans: RhythmSpan[] = [{ from: 0, to: Infinity, rhythm: 'N' }];
  for (const { sample, symbol, aux } of annotations) {
    const last = spans[spans.length - 1];
    let rhythm = aux.startsWith('(') ? aux.slice(1) : last.rhythm;
    if (symbol === '[' || rhythm.startsWith('VF')) rhythm = 'VF';
    if (symbol === ']') rhythm = 'N';
    if (rhythm === last.rhythm) continue;
    last.to = sample / sampleRate;
    spans.push({ from: last.to, to: Infinity, rhythm });
  }
  return spans;
}

export const spanAt = (spans: readonly RhythmSpan[], seconds: number): RhythmSpan =>
  spans.findLast(({ from }) => from <= seconds) ?? spans[0];

export const SHORT_RECORD_LABELS = 'REFERENCE-v3.csv';

/** The 2017 Challenge's one label for each record: N, A for fibrillation, O for other or ~ for noisy. */
export async function shortRecordLabels(folder: string): Promise<[name: string, label: string][]> {
  const lines = (await readFile(join(folder, SHORT_RECORD_LABELS), 'utf8')).trim().split(/\r?\n/);
  return lines.map((line) => line.split(',')).map(([name, label]) => [name, label]);
}

/** How many records of the Challenge's whole training set have each label. */
export const SHORT_RECORD_COUNTS: Record<string, number> = { N: 5076, A: 758, O: 2415, '~': 279 };
