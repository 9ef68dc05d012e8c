import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Beat, BeatClass } from '@beatbox/contracts';
import { fileSource, openRecording, readWfdbAnnotations, type Recording, type WfdbAnnotation } from '@beatbox/signals';

export interface Span {
  from: number;
  to: number;
}

export interface LabelledBeat extends Beat {
  /** Its code in the annotation file. */
  symbol?: string;
}

export interface Labels {
  /** Q stands for fusion and unclassifiable beats, which count neither for nor against a class. */
  beats: LabelledBeat[];
  /** Atrial fibrillation or flutter. */
  fibrillation: Span[];
  /** Ventricular flutter, which has no beats to score. */
  flutterWaves: Span[];
  /** Ventricular tachycardia. */
  tachycardia: Span[];
  /** Some databases label beats alone. */
  namesRhythms: boolean;
}

const SYMBOLS: Record<BeatClass, string> = { N: 'NLRBej/f', S: 'AaJSn', V: 'VEr', Q: 'FQ?' };

/** The names of the records in a folder that have reference labels. */
export async function labelledRecords(folder: string): Promise<string[]> {
  const files = await readdir(folder);
  const names = files.filter((file) => file.endsWith('.hea')).map((file) => file.slice(0, -'.hea'.length));
  return names.filter((name) => files.includes(`${name}.atr`)).sort();
}

export async function openSignal(folder: string, name: string): Promise<Recording> {
  const header = await readFile(join(folder, `${name}.hea`), 'latin1');
  const named = new Set(header.split('\n').map((line) => line.trim().split(/\s/)[0]));
  const files = (await readdir(folder)).filter((file) => file === `${name}.hea` || named.has(file));
  return openRecording(await Promise.all(files.map((file) => fileSource(join(folder, file)))));
}

export async function openRecord(folder: string, name: string): Promise<{ recording: Recording; labels: Labels }> {
  const recording = await openSignal(folder, name);
  const annotations = readWfdbAnnotations(await readFile(join(folder, `${name}.atr`)));
  return { recording, labels: interpret(annotations, recording) };
}

export function interpret(
  annotations: readonly WfdbAnnotation[],
  { sampleRate, sampleCount }: Pick<Recording, 'sampleRate' | 'sampleCount'>,
): Labels {
  const labels: Labels = { beats: [], fibrillation: [], flutterWaves: [], tachycardia: [], namesRhythms: false };
  const end = sampleCount / sampleRate;
  const toggle = (spans: Span[], on: boolean, seconds: number): void => {
    const last = spans.at(-1);
    if (last?.to === end && !on) last.to = Math.min(end, seconds);
    if (last?.to !== end && on) spans.push({ from: seconds, to: end });
  };
  for (const { sample, symbol, aux } of annotations) {
    const seconds = sample / sampleRate;
    const kind = (Object.keys(SYMBOLS) as BeatClass[]).find((key) => symbol !== '' && SYMBOLS[key].includes(symbol));
    if (kind) labels.beats.push({ seconds, class: kind, symbol });
    if (symbol === '[' || symbol === ']') toggle(labels.flutterWaves, symbol === '[', seconds);
    if (!aux.startsWith('(')) continue;
    labels.namesRhythms = true;
    toggle(labels.fibrillation, aux.startsWith('(AF'), seconds);
    toggle(labels.tachycardia, aux.startsWith('(VT'), seconds);
  }
  return labels;
}
