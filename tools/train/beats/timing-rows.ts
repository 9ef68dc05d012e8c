import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { mayBeEarly, measureTiming, prematureModel, readWfdbAnnotations, seededRandom } from '@beatbox/signals';
import { interpret, labelledRecords } from '../../bench-signals/records';
import { patientOf } from '../folds';
import type { Row } from '../recipe';
import { irregularSpans } from './lesson';
import { weigh, type Asked, type Question } from './rows';

const BLOCK_BEATS = 700;
const BLOCKS = 4;

/** Rows from the labels alone of day-long records: a few stretches of each, by preference those with ectopics. */
export async function* timingRows(question: Question, folder: string): AsyncIterable<Row> {
  const random = seededRandom(3);
  for (const record of await labelledRecords(folder)) {
    const header = await readFile(join(folder, `${record}.hea`), 'latin1');
    const [sampleRate, sampleCount] = header.split(/\s+/).slice(2, 4).map(parseFloat);
    const annotations = readWfdbAnnotations(await readFile(join(folder, `${record}.atr`)));
    const { beats, fibrillation: irregular } = interpret(annotations, { sampleRate, sampleCount });
    const blocks = Array.from({ length: Math.floor(beats.length / BLOCK_BEATS) }, (_, i) => {
      const own = beats.slice(i * BLOCK_BEATS, (i + 1) * BLOCK_BEATS);
      const ectopics = own.filter((beat) => beat.class === 'S').length;
      return { own, rank: random.between(0, 1) ** (1 / (1 + ectopics)) };
    });
    const asked: Asked[] = [];
    for (const { own } of blocks.sort((a, b) => b.rank - a.rank).slice(0, BLOCKS)) {
      const intervals = Float32Array.from(own, ({ seconds }, i) => seconds - own[i - 1]?.seconds);
      const timing = measureTiming(
        intervals,
        Float32Array.from(own, (beat) => Number(beat.class === 'V')),
      );
      own.forEach((beat, i) => {
        if (!mayBeEarly(timing, i) || beat.class === 'Q') return;
        asked.push({
          features: prematureModel.describe({ timing }, i).slice(),
          answer: beat.class === 'S',
          seconds: beat.seconds,
        });
      });
      irregular.push(...irregularSpans(own));
    }
    yield* weigh(question, asked, { patient: patientOf(folder, record), weight: 0.4, irregular });
  }
}
