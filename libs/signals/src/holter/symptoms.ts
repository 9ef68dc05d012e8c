import { HolterEventKind, type HolterSymptom, MAX_SYMPTOMS, SYMPTOM_REACH_SECONDS } from '@beatbox/contracts';
import type { CountedBeats } from './counted';
import type { RankedEvent } from './events';
import { firstAtOrAfter, round } from './numbers';
import { extremes, unreadablePercent } from './rates';
import { only, UNREADABLE } from './stretches';
import type { Study, Symptom } from './study';

/** EDF+ has no word for a button press, so what is plainly the recorder's own is left out, and the rest is kept. */
const HOUSEKEEPING =
  /^(.|[\d\s.,+-]*|\(\w+|qrs|r[- ]?(peak|wave)|beat)$|\b(record(ing)?|session|file) (start|end|stop|paus|resum)|\b(start|end) of\b|\b(leads?|electrodes?) ?(off|on|fail)|battery|calibrat|impedance|sleep stage|lights o(n|ff)|bluetooth|pace(maker)? ?(spike|pulse)/i;
const PLAINLY_THE_PATIENT = /button|press|patient|symptom|diary|marker/i;
/** A button that is held down, or pressed again to be sure, is one press. */
const SAME_PRESS_SECONDS = 10;
const LONGEST_TEXT = 200;
/** The rest of the room is for the diary. */
const MOST_PRESSES = MAX_SYMPTOMS / 2;

/** The patient's marks among a recording's annotations, and how many more there were than can be listed. */
export function buttonPresses(
  annotations: readonly { seconds: number; text: string }[],
  duration: number,
): { symptoms: Symptom[]; leftOut: number } {
  const presses: Symptom[] = [];
  for (const annotation of annotations.toSorted((a, b) => a.seconds - b.seconds)) {
    const seconds = round(annotation.seconds, 3);
    const text = annotation.text
      .replace(/[\p{Cc}\s]+/gu, ' ')
      .trim()
      .slice(0, LONGEST_TEXT)
      .toWellFormed();
    if (!(seconds >= 0 && seconds <= duration) || (HOUSEKEEPING.test(text) && !PLAINLY_THE_PATIENT.test(text)))
      continue;
    const last = presses.at(-1);
    if (last?.text !== text || seconds - last.seconds > SAME_PRESS_SECONDS)
      presses.push({ seconds, text, source: 'recorder' });
  }
  const doubt = ({ text }: Symptom): number => Number(!PLAINLY_THE_PATIENT.test(text));
  const kept = presses.toSorted((a, b) => doubt(a) - doubt(b)).slice(0, MOST_PRESSES);
  return { symptoms: kept.sort((a, b) => a.seconds - b.seconds), leftOut: presses.length - kept.length };
}

/** Gathers the events around each symptom as they are found. */
export class SymptomWatch {
  private readonly times: number[];
  private readonly kinds: Set<HolterEventKind>[];

  constructor(private readonly study: Study) {
    this.times = study.symptoms.map(({ seconds }) => seconds);
    this.kinds = this.times.map(() => new Set());
  }

  add({ kind, seconds, endSeconds }: RankedEvent): void {
    const { times } = this;
    const first = firstAtOrAfter(times, seconds - SYMPTOM_REACH_SECONDS);
    for (let i = first; i < times.length && times[i] <= endSeconds + SYMPTOM_REACH_SECONDS; i++)
      this.kinds[i].add(kind);
  }

  describe(beats: CountedBeats, rates: Float32Array): HolterSymptom[] {
    const { symptoms, stretches, basis } = this.study;
    const unreadable = only(stretches, UNREADABLE);
    return symptoms.map((symptom, i) => {
      const from = Math.max(0, symptom.seconds - SYMPTOM_REACH_SECONDS);
      const to = Math.min(basis.durationSeconds, symptom.seconds + SYMPTOM_REACH_SECONDS);
      const range = extremes(beats, rates, firstAtOrAfter(beats.seconds, from), firstAtOrAfter(beats.seconds, to));
      return {
        ...symptom,
        heartRate: range ? { min: round(rates[range.slowest]), max: round(rates[range.fastest]) } : null,
        events: HolterEventKind.options.filter((kind) => this.kinds[i].has(kind)),
        unreadablePercent: unreadablePercent(unreadable, from, to),
      };
    });
  }
}
