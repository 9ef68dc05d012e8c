import { join } from 'node:path';
import { rhythmTraining, type Recording } from '@beatbox/signals';
import {
  openSignals,
  readLabels,
  recordsIn,
  rhythmSpans,
  spanAt,
  type RhythmSpan,
} from '../../bench-signals/rhythm-records';
import { patientOf } from '../folds';
import type { Recipe, Row } from '../recipe';
import { forEachPiece, height, readLeads, Variation } from '../rhythm/variation';

const { CandidateFinder, RATE, STEP_SECONDS, ventricularFibrillationModel: model } = rhythmTraining;
const WAVES = model.features.indexOf('waves');
/** In a window, at 180 a minute. */
const FAST_WAVES = 12;
const PIECE_SECONDS = 20;
const RESTLESS_SECONDS = 50;

/** How many varied copies each database gives, and the share of its steps without fibrillation that is kept. */
const SOURCES = [
  { database: 'cudb', copies: 8, kept: 0.4 },
  { database: 'vfdb', copies: 5, kept: 0.15 },
  { database: 'mitdb', copies: 1, kept: 0.4 },
  { database: 'svdb', copies: 1, kept: 0.3 },
  { database: 'qtdb', copies: 1, kept: 0.3 },
  { database: 'nsrdb', copies: 1, kept: 0.3 },
  { database: 'cinc2017', copies: 0, kept: 1 },
];

/** The weight is 0 where the label can't be trusted. */
function judge(
  spans: readonly RhythmSpan[],
  seconds: number,
  features: Float32Array,
  database: string,
): [number, number] {
  const span = spanAt(spans, seconds);
  const index = spans.indexOf(span);
  const [since, until] = [seconds - span.from, span.to - seconds];
  if (span.rhythm === 'VF') {
    // Every episode has a start, by which it must be known. Later, the label also covers shocks and compressions.
    return [1, Math.min(since, until) < 1.5 ? 0 : since < 30 ? 2 : 40 / since];
  }
  const [follows, leads] = [spans[index - 1]?.rhythm, spans[index + 1]?.rhythm];
  if ((follows === 'VF' && since < 2) || (leads === 'VF' && until < 2)) return [0, 0];
  if (span.rhythm === 'NOISE' && (follows?.startsWith('V') || leads?.startsWith('V'))) return [0, 0];
  // No line divides fast tachycardia from flutter, and cudb leaves its tachycardia unlabelled.
  const mayBeFlutter = (span.rhythm === 'VT' || database === 'cudb') && features[WAVES] >= FAST_WAVES;
  return [0, mayBeFlutter ? 0.15 : 1];
}

/** Spoils most pieces in some way. Fibrillation gets only as much noise as leaves it plain to see. */
function spoil(leads: Float32Array[], variation: Variation, fibrillates: (seconds: number) => boolean): void {
  forEachPiece(leads, PIECE_SECONDS, (pieces, from) => {
    const gentle = [0, 0.25, 0.5, 0.75, 1].some((share) => fibrillates(from + share * PIECE_SECONDS));
    const fault = variation.pick(['none', 'none', 'noise', 'noise', 'hum', 'tremor', 'off', 'pacing']);
    for (const piece of variation.chance(0.5) ? pieces : [variation.pick(pieces)]) {
      const size = height(piece);
      if (fault === 'noise') variation.addNoise(piece, size * variation.factor(0.08, gentle ? 0.3 : 1.5));
      if (fault === 'hum') variation.addHum(piece, size * variation.factor(0.02, 0.2));
      if (fault === 'pacing') variation.addPacing(piece, size * variation.factor(0.3, 3));
      if (gentle) continue;
      if (fault === 'tremor') variation.addTremor(piece, size * variation.factor(0.04, 0.25));
      if (fault === 'off') disconnect(piece, variation);
    }
  });
}

/** What a recorder shows with no heart behind it: noise, hum or a calibration wave. */
function disconnect(piece: Float32Array, variation: Variation): void {
  const [kind, hertz] = [variation.pick(['noise', 'noise', 'hum', 'square']), variation.factor(1, 10)];
  const millivolts = variation.factor(0.05, 2);
  piece.fill(0);
  if (kind === 'noise') variation.addNoise(piece, millivolts);
  if (kind === 'square') piece.forEach((_, i) => (piece[i] = ((i * hertz) / RATE) % 1 < 0.5 ? millivolts : 0));
  variation.addHum(piece, kind === 'hum' ? millivolts : 0.01);
}

/** Coarse atrial waves may be there from the first second, so that no step ever shows the usual beats alone. */
async function restlessRows(recording: Recording, patient: string, variation: Variation): Promise<Row[]> {
  const signals = variation.rewire(await readLeads(recording, 1, RESTLESS_SECONDS), 0.3);
  for (const signal of signals) variation.addTremor(signal, height(signal) * variation.factor(0.1, 0.35));
  const found: Row[] = [];
  new CandidateFinder().scan({ signals, first: 0, from: 0, to: signals[0].length }, (_, features) =>
    found.push({ features, label: 0, patient }),
  );
  return found;
}

async function* rows(folder: string): AsyncIterable<Row> {
  const variation = await Variation.load(folder, 1);
  for (const { database, copies, kept } of SOURCES) {
    const path = join(folder, database);
    for (const name of await recordsIn(path)) {
      const recording = await openSignals(path, name);
      const spans = rhythmSpans(
        database === 'cinc2017' ? [] : await readLabels(path, `${name}.atr`),
        recording.sampleRate,
      );
      const patient = patientOf(path, name);
      const episodes = spans.filter(({ rhythm }) => rhythm === 'VF');
      if (copies === 1 && episodes.length === 0) yield* await restlessRows(recording, patient, variation);
      for (let copy = 0; copy <= copies; copy++) {
        const speed = copy ? variation.factor(0.85, 1.25) : 1;
        let signals = await readLeads(recording, speed, copy && episodes.length === 0 ? 900 : Infinity);
        if (copy) {
          signals = variation.rewire(signals, 0.15);
          spoil(signals, variation, (seconds) => spanAt(spans, seconds * speed).rhythm === 'VF');
        }
        // A recording may begin in fibrillation, with no usual beats to compare it with.
        const from = copy === 1 && episodes.length > 0 ? Math.floor((episodes[0].from / speed) * RATE) : 0;
        const found: Row[] = [];
        new CandidateFinder().scan({ signals, first: 0, from, to: signals[0].length }, (step, features) => {
          const [label, weight] = judge(spans, (step + 0.5) * STEP_SECONDS * speed, features, database);
          if (weight > 0 && (label === 1 || variation.chance(kept))) found.push({ features, label, weight, patient });
        });
        yield* found;
      }
    }
  }
}

export const ventricularFibrillation: Recipe = {
  model,
  rounds: 200,
  depth: 5,
  parameters: { colsample_bytree: 0.4 },
  monotone: { continuity: 1, nearContinuity: 1, otherLeads: 1, continuityOverUsual: 1, stillness: -1 },
  rows,
};
