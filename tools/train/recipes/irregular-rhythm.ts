import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { rhythmTraining, type WfdbAnnotation } from '@beatbox/signals';
import { isBeat, readLabels, recordsIn, rhythmSpans, spanAt } from '../../bench-signals/rhythm-records';
import { patientOf } from '../folds';
import type { Recipe, Row } from '../recipe';
import { Variation } from '../rhythm/variation';

const { CLASS_CODES, irregularRhythmModel: model, Timing } = rhythmTraining;
const EXCERPT_BEATS = 44;
/** So that a patient with a day of fibrillation counts no more than one with a few hundred ectopics. */
const ROWS_OF_A_KIND = 300;
const TRIES = 3000;
/** Where an episode starts and ends can be learned only from the few excerpts that show it. */
const SHARE_NEAR_A_CHANGE = 0.4;
const MOST_EPISODES = 40;

const SOURCES = [
  { database: 'ltafdb-labels', beatFile: 'atr' },
  { database: 'afdb-labels', beatFile: 'qrs' },
  { database: 'mitdb', beatFile: 'atr' },
];

/** Labelled beats as a detector would give them: at another rate, a little off, and now and then missed or false. */
function detect(labels: readonly WfdbAnnotation[], sampleRate: number, variation: Variation): rhythmTraining.Timing {
  const secondsPerSample = variation.factor(0.87, 1.15) / sampleRate;
  const [errors, jitter] = [variation.pick([0, 0, 0, 0.02, 0.06]), variation.pick([0, 0.002, 0.005])];
  const seconds: number[] = [];
  const classes: number[] = [];
  for (const { sample, symbol } of labels) {
    const [last, at] = [seconds.at(-1), sample * secondsPerSample + jitter * variation.random.normal()];
    if (variation.chance(errors)) continue;
    if (last !== undefined && at - last > 0.6 && variation.chance(errors)) {
      seconds.push(variation.random.between(last + 0.25, at - 0.25));
      classes.push(variation.pick([CLASS_CODES.N, CLASS_CODES.V]));
    }
    seconds.push(at);
    classes.push(symbol === 'V' && !variation.chance(3 * errors) ? CLASS_CODES.V : CLASS_CODES.N);
  }
  return new Timing({ seconds: Float64Array.from(seconds), classes: Uint8Array.from(classes) });
}

async function* rows(folder: string): AsyncIterable<Row> {
  const variation = await Variation.load(folder, 2);
  for (const { database, beatFile } of SOURCES) {
    const path = join(folder, database);
    for (const name of await recordsIn(path)) {
      const sampleRate = parseFloat((await readFile(join(path, `${name}.hea`), 'latin1')).split(/\s+/)[2]);
      const labels = await readLabels(path, `${name}.atr`);
      const spans = rhythmSpans(labels, sampleRate);
      const marks = beatFile === 'atr' ? labels : await readLabels(path, `${name}.${beatFile}`);
      const beats = marks.filter(isBeat);
      const changes = spans
        .filter(({ rhythm }) => rhythm === 'AFIB')
        .slice(0, MOST_EPISODES)
        .flatMap(({ from, to }) => [from, to].map((at) => beats.findIndex(({ sample }) => sample >= at * sampleRate)));
      const counts = [0, 0];
      for (let i = 0; i < Math.min(TRIES, beats.length / 8); i++) {
        const near = changes.length > 0 && i < 4 * changes.length && variation.chance(SHARE_NEAR_A_CHANGE);
        const wanted = near
          ? variation.pick(changes) - variation.random.between(0, EXCERPT_BEATS)
          : variation.random.between(0, beats.length);
        const from = Math.floor(Math.max(0, Math.min(wanted, beats.length - EXCERPT_BEATS)));
        const { rhythm } = spanAt(spans, beats[from + EXCERPT_BEATS / 2].sample / sampleRate);
        const label = Number(rhythm === 'AFIB');
        // Flutter may be regular or not, and is neither sought nor held against the model.
        if (rhythm === 'AFL' || counts[label] >= ROWS_OF_A_KIND) continue;
        const timing = detect(beats.slice(from, from + EXCERPT_BEATS), sampleRate, variation);
        const features = timing.describe(EXCERPT_BEATS / 2);
        if (!features) continue;
        counts[label]++;
        yield { features, label, patient: patientOf(path, name) };
      }
    }
  }
}

export const irregularRhythm: Recipe = { model, rounds: 80, depth: 5, parameters: { eta: 0.2 }, rows };
