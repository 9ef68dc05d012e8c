import type { Random, Recording } from '@beatbox/signals';
import type { LabelledBeat, Span } from '../../bench-signals/records';

/** A labelled signal, held in memory, for the beat models to learn from. */
export interface Lesson {
  patient: string;
  leads: Float32Array[];
  sampleRate: number;
  beats: LabelledBeat[];
  /** Where the labels say nothing of the beats. */
  unlabelled: Span[];
  /** Where every beat has one label, though the labels don't say where the beats are. */
  throughout?: (Span & Pick<LabelledBeat, 'class' | 'symbol'>)[];
  /** Where the beats that are labelled normal keep no rhythm, as in atrial fibrillation. */
  irregular?: Span[];
  weight: number;
}

export const pick = <T>(random: Random, items: readonly T[]): T => items[Math.floor(random.between(0, items.length))];
export const chance = (random: Random, probability: number): boolean => random.between(0, 1) < probability;
/** Evenly on a logarithmic scale. */
export const around = (random: Random, low: number, high: number): number => low * (high / low) ** random.between(0, 1);

export const secondsOf = ({ leads, sampleRate }: Lesson): number => leads[0].length / sampleRate;

export function recordingOf({ leads, sampleRate }: Lesson): Recording {
  return {
    format: 'lesson',
    leads: leads.map((_, i) => `ECG${i + 1}`),
    derivedLeads: [],
    sampleRate,
    sampleCount: leads[0].length,
    synthetic: false,
    read: async (first, count) => leads.map((lead) => lead.subarray(first, first + count)),
  };
}

/** Moves every label to another clock. */
export function retimed(lesson: Lesson, time: (seconds: number) => number): Lesson {
  const move = <T extends Span>(span: T): T => ({ ...span, from: time(span.from), to: time(span.to) });
  return {
    ...lesson,
    beats: lesson.beats.map((beat) => ({ ...beat, seconds: time(beat.seconds) })),
    unlabelled: lesson.unlabelled.map(move),
    irregular: lesson.irregular?.map(move),
    throughout: lesson.throughout?.map(move),
  };
}

export function excerpt(lesson: Lesson, seconds: number, random: Random): Lesson {
  const first = Math.floor(random.between(0, Math.max(0, secondsOf(lesson) - seconds)) * lesson.sampleRate);
  const moved = retimed(lesson, (at) => at - first / lesson.sampleRate);
  return {
    ...moved,
    leads: lesson.leads.map((lead) => lead.slice(first, first + seconds * lesson.sampleRate)),
    beats: moved.beats.filter((beat) => beat.seconds > 0 && beat.seconds < seconds),
  };
}

const IRREGULAR_STEP = 0.11;
const WINDOW_BEATS = 40;

/** Not every database labels its rhythms, so fibrillation is known by its normal beats' intervals. */
export function irregularSpans(beats: readonly LabelledBeat[]): Span[] {
  const spans: Span[] = [];
  for (let first = 0; first + 2 < beats.length; first += WINDOW_BEATS) {
    const own = beats.slice(first, first + WINDOW_BEATS + 2);
    const steps = own.slice(2).flatMap((beat, i) => {
      const [before, last] = [own[i], own[i + 1]];
      const step = Math.abs(Math.log((beat.seconds - last.seconds) / (last.seconds - before.seconds)));
      return [before, last, beat].every((one) => one.class === 'N') ? [step] : [];
    });
    const uneven = steps.filter((step) => step > IRREGULAR_STEP).length;
    if (steps.length >= 10 && uneven > 0.4 * steps.length)
      spans.push({ from: own[0].seconds, to: own[own.length - 1].seconds });
  }
  return spans;
}
