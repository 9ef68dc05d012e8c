import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { rhythmTraining, type Recording, type WfdbAnnotation } from '@beatbox/signals';
import { withLeads } from '../../bench-signals/degrade';
import {
  isBeat,
  openSignals,
  readLabels,
  recordsIn,
  rhythmSpans,
  shortRecordLabels,
  spanAt,
  type RhythmSpan,
} from '../../bench-signals/rhythm-records';
import { holdOut, patientOf } from '../folds';
import type { Recipe, Row } from '../recipe';
import { forEachPiece, height, readLeads, Variation } from '../rhythm/variation';

const { atrialFibrillationModel: model, irregularRhythmModel, forEachIrregularStride, scanRecording } = rhythmTraining;
const { CLASS_CODES, RATE, STRIDE, Timing } = rhythmTraining;

/** Of vfdb and cudb, only ventricular rhythms and labelled atrial fibrillation are used. */
const LONG_SOURCES = ['mitdb', 'cpsc2021', 'svdb', 'qtdb', 'nsrdb', 'vfdb', 'cudb'];
/** The most that one rhythm of a long record weighs, where a short record weighs 1. */
const LONG_WEIGHT = 6;
/** The short records are enriched with fibrillation. These weights undo some of that. */
const SHORT_WEIGHTS: Record<string, number> = { A: 0.7, N: 1.5, O: 1.5, '~': 0.8 };
const SNOMED_FIBRILLATION = '164889003';
const SNOMED_FLUTTER = '164890007';

async function vary(recording: Recording, speed: number, variation: Variation): Promise<Recording> {
  const leads = variation.rewire(await readLeads(recording, speed, 900), 0.3);
  forEachPiece(leads, 30, (pieces) => {
    for (const piece of pieces) {
      if (variation.chance(0.6)) variation.addNoise(piece, height(piece) * variation.factor(0.02, 0.2));
      if (variation.chance(0.2)) variation.addHum(piece, height(piece) * variation.factor(0.01, 0.08));
    }
  });
  return withLeads(recording, leads, RATE);
}

interface Stride {
  features: Float32Array;
  rhythm: string;
  seconds: number;
}

/** The irregular strides of a record as it is and of a varied copy, each with its labelled rhythm. */
async function strides(recording: Recording, spans: readonly RhythmSpan[], variation: Variation): Promise<Stride[]> {
  const found: Stride[] = [];
  const varied = variation.factor(0.87, 1.15);
  for (const [copy, speed] of [
    [recording, 1],
    [await vary(recording, varied, variation), varied],
  ] as const) {
    await scanRecording(copy, (block) =>
      forEachIrregularStride(block, (from, features) => {
        const { seconds } = block.beats;
        const at = seconds[Math.min(seconds.length - 1, from + STRIDE / 2)];
        found.push({ features, rhythm: spanAt(spans, at * speed).rhythm, seconds: at * speed });
      }),
    );
  }
  return found;
}

/**
 * svdb labels beats but no rhythms, and some of its patients fibrillate. An irregular stride there is an example of
 * ectopy only if the beats that are labelled normal keep time.
 */
function explainedByEctopy(labels: readonly WfdbAnnotation[], sampleRate: number): (seconds: number) => boolean {
  const beats = labels.filter(isBeat);
  const seconds = Float64Array.from(beats, ({ sample }) => sample / sampleRate);
  const classes = Uint8Array.from(beats, ({ symbol }) => (symbol === 'N' ? CLASS_CODES.N : CLASS_CODES.Q));
  const timing = new Timing({ seconds, classes });
  return (at) => {
    const features = timing.describe(seconds.findLastIndex((beat) => beat <= at));
    return !features || irregularRhythmModel.logOdds(Float32Array.from(features)) < 0;
  };
}

/** Resting ECGs bring many more patients in several leads. Each gives a few leads at a time, as a Holter would. */
async function* restingRows(path: string, variation: Variation): AsyncIterable<Row> {
  for (const name of await recordsIn(path)) {
    const header = await readFile(join(path, `${name}.hea`), 'latin1');
    if (header.includes(SNOMED_FLUTTER)) continue;
    const [patient, label] = [patientOf(path, name), Number(header.includes(SNOMED_FIBRILLATION))];
    holdOut(patient);
    const recording = await openSignals(path, name);
    const leads = await readLeads(recording);
    for (const count of [2, 3]) {
      const few = withLeads(
        recording,
        Array.from({ length: count }, () => variation.pick(leads)),
        RATE,
      );
      for (const { features } of await strides(few, rhythmSpans([], 1), variation)) yield { features, label, patient };
    }
  }
}

async function* rows(folder: string): AsyncIterable<Row> {
  const variation = await Variation.load(folder, 3);
  const short = join(folder, 'cinc2017');
  for (const [name, rhythm] of await shortRecordLabels(short)) {
    const patient = patientOf(short, name);
    holdOut(patient);
    const found = await strides(await openSignals(short, name), rhythmSpans([], 1), variation);
    const weight = (10 * SHORT_WEIGHTS[rhythm]) / Math.max(10, found.length);
    for (const { features } of found) yield { features, label: Number(rhythm === 'A'), weight, patient };
  }

  yield* restingRows(join(folder, 'chapman'), variation);

  for (const database of LONG_SOURCES) {
    const path = join(folder, database);
    for (const name of await recordsIn(path)) {
      const patient = patientOf(path, name);
      holdOut(patient);
      const recording = await openSignals(path, name);
      const labels = await readLabels(path, `${name}.atr`);
      const spans = rhythmSpans(labels, recording.sampleRate);
      const isTrusted = database === 'svdb' ? explainedByEctopy(labels, recording.sampleRate) : () => true;
      const found = (await strides(recording, spans, variation)).filter(({ rhythm, seconds }) =>
        /cudb|vfdb/.test(database) ? /^(V|AFIB)/.test(rhythm) : rhythm !== 'AFL' && isTrusted(seconds),
      );
      for (const label of [0, 1]) {
        const own = found.filter(({ rhythm }) => Number(rhythm === 'AFIB') === label);
        const weight = Math.min(1, (10 * LONG_WEIGHT) / own.length);
        for (const { features } of own) yield { features, label, weight, patient };
      }
    }
  }
}

export const atrialFibrillation: Recipe = {
  model,
  rounds: 120,
  depth: 6,
  // A few hundred patients are soon learned by heart, so each split sees few rows and few features.
  parameters: {
    eta: 0.07,
    subsample: 0.5,
    colsample_bytree: 1,
    colsample_bynode: 0.12,
    min_child_weight: 25,
    lambda: 30,
  },
  monotone: {
    irregularRhythm: 1,
    ...Object.fromEntries(model.features.filter((name) => /agreement/i.test(name)).map((name) => [name, -1])),
    qrsAgreement: 1,
  },
  rows,
};
