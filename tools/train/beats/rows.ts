import { ANALYSIS_RATE, scanRecording, seededRandom, type Judge, type Model } from '@beatbox/signals';
import type { LabelledBeat, Span } from '../../bench-signals/records';
import { MATCH_SECONDS } from '../../bench-signals/score';
import { holdOut } from '../folds';
import type { Row } from '../recipe';
import { chance, recordingOf, type Lesson } from './lesson';

/** The label at a moment: `none` where there is no beat, and undefined where the labels don't say. */
export type Truth = Pick<LabelledBeat, 'class' | 'symbol'> | 'none' | undefined;

export interface Question {
  model: Model;
  /** The models that the analysis asks before this one. The others are told no, as they may not be trained yet. */
  after: readonly Model[];
  /** Undefined leaves the row out. */
  answer(truth: Truth, lesson: Lesson): boolean | undefined;
  /** Only a sample of the easy rows is kept, at a greater weight. */
  isEasy?(feature: (name: string) => number, answer: boolean): boolean;
  /** A lesson's rows of one answer count for less once there are more than this, so that no patient prevails. */
  plenty: number;
  /** The share of the rows that are kept in an irregular rhythm, where the question may not arise. */
  inIrregular?: number;
}

const EASY_SHARE = 0.12;

/** Runs the analysis on each lesson, and labels the rows that it puts to one model. */
export async function* rowsOf(question: Question, lessons: readonly Lesson[]): AsyncIterable<Row> {
  for (const lesson of lessons) {
    const asked: Asked[] = [];
    const judge: Judge = (model, row, sample) => {
      if (model !== question.model) return question.after.includes(model) ? model.probability(row) : 0;
      const answer = question.answer(truthAt(lesson, sample / ANALYSIS_RATE), lesson);
      if (answer !== undefined) asked.push({ features: row.slice(), answer, seconds: sample / ANALYSIS_RATE });
      return 0;
    };
    holdOut(lesson.patient, question.after);
    await scanRecording(recordingOf(lesson), undefined, judge);
    yield* weigh(question, asked, lesson);
  }
}

export interface Asked {
  features: Float32Array;
  answer: boolean;
  seconds: number;
}

export function* weigh(
  { model, isEasy, plenty, inIrregular = 1 }: Question,
  asked: readonly Asked[],
  { patient, weight, irregular = [] }: Pick<Lesson, 'patient' | 'weight' | 'irregular'>,
): Iterable<Row> {
  const random = seededRandom(asked.length);
  const rows = asked.map((row) => ({
    ...row,
    easy: isEasy?.((name) => row.features[model.features.indexOf(name)], row.answer) ?? false,
  }));
  const counts = [false, true].map((answer) => rows.filter((row) => row.answer === answer && !row.easy).length);
  for (const { features, answer, easy, seconds } of rows) {
    if (easy && !chance(random, EASY_SHARE)) continue;
    if (
      inIrregular < 1 &&
      irregular.some(({ from, to }) => seconds > from && seconds < to) &&
      !chance(random, inIrregular)
    )
      continue;
    const share = easy ? 1 / EASY_SHARE : Math.min(1, Math.sqrt(plenty / counts[Number(answer)]));
    yield { features, label: Number(answer), weight: weight * share, patient };
  }
}

function truthAt({ beats, unlabelled, throughout }: Lesson, seconds: number): Truth {
  const covers = ({ from, to }: Span): boolean => seconds >= from && seconds <= to;
  if (throughout) return throughout.find(covers);
  if (unlabelled.some(covers)) return undefined;
  let low = 0;
  for (let high = beats.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (beats[middle].seconds < seconds - MATCH_SECONDS) low = middle + 1;
    else high = middle;
  }
  return beats[low]?.seconds <= seconds + MATCH_SECONDS ? beats[low] : 'none';
}
