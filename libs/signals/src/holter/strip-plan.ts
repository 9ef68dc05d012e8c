import { HolterEventKind, type HolterFindings, type Strip, type StripChoice } from '@beatbox/contracts';
import type { Stretch } from './beat-series';
import type { CountedBeats } from './counted';
import type { EventTally, RankedEvent, Tallies } from './events';
import { clamp, firstAtOrAfter, round } from './numbers';
import { isNoisy, meanRate, rateWindow } from './rates';
import { covered, HALF_TICK, only, UNREADABLE } from './stretches';
import type { Study } from './study';

const STRIP_SECONDS = 7;
const AROUND_PAUSE_SECONDS = 1.5;
/** A longer pause is shown by its onset. */
const LONGEST_STRIP_SECONDS = 56;
/** Enough to show the whole of the first and the last QRS complex. */
const AROUND_RATE_SECONDS = 0.12;
/** A run that has lost its first beat or two is still the same run. */
const RUN_SHIFT_SECONDS = 1.5;
const MOST_SYMPTOM_STRIPS = 6;

const KINDS = HolterEventKind.options;
/** The kinds that can raise a flag. A reader must see what raised it, even where the only example is noisy. */
const SERIOUS = KINDS.slice(0, KINDS.indexOf('supraventricular-run'));
const BEATLESS_KINDS = KINDS.slice(0, KINDS.indexOf('sustained-ventricular-tachycardia'));

/** A strip before its samples are read. */
export type StripPlan = Omit<Strip, 'waveform' | 'beats'> & Stretch & { seconds: number; choice?: StripChoice };

/** Plans the strips that a person chose or, failing that, the defaults. */
export class StripPlanner {
  private readonly chosenEvents = new Map<StripChoice, RankedEvent>();
  private readonly choices: Map<Strip['kind'], StripChoice[]>;
  private readonly unreadable: Stretch[];

  constructor(
    private readonly study: Study,
    private readonly beats: CountedBeats,
  ) {
    this.choices = new Map();
    for (const choice of study.strips ?? []) {
      this.choices.set(choice.kind, [...(this.choices.get(choice.kind) ?? []), choice]);
    }
    this.unreadable = only(study.stretches, UNREADABLE);
  }

  /** A choice follows its event when an edit moves the event's start, and lapses with it. */
  add(event: RankedEvent): void {
    const choices = this.choices.get(event.kind);
    if (!choices) return;
    for (const choice of choices) {
      const lead = event.beats && !this.chosenEvents.has(choice) ? RUN_SHIFT_SECONDS : HALF_TICK;
      const isWithin = choice.seconds > event.seconds - lead && choice.seconds < event.endSeconds + HALF_TICK;
      if (isWithin) this.chosenEvents.set(choice, event);
    }
  }

  plan(findings: HolterFindings, tallies: Tallies): StripPlan[] {
    const { strips } = this.study;
    if (!strips) return this.defaults(findings, tallies);
    const plans = strips.flatMap((choice) =>
      this.chosen(choice, findings).map((plan) => ({
        ...plan,
        choice,
        ...(choice.caption && { caption: choice.caption }),
      })),
    );
    // An edit can make one event of two that were both chosen.
    return plans.filter(
      (plan, i) => i === plans.findIndex((other) => other.kind === plan.kind && other.seconds === plan.seconds),
    );
  }

  private chosen(choice: StripChoice, findings: HolterFindings): StripPlan[] {
    const { kind, seconds } = choice;
    if (kind === 'slowest' || kind === 'fastest') return this.extreme(kind, findings);
    if (kind === 'chosen') return [this.moment(kind, seconds)];
    if (kind === 'symptom') return this.symptoms().filter((plan) => Math.abs(plan.seconds - seconds) < HALF_TICK);
    const event = this.chosenEvents.get(choice);
    return event ? [this.ofEvent(event)] : [];
  }

  /** The most serious first, with no moment twice. */
  private defaults(findings: HolterFindings, tallies: Tallies): StripPlan[] {
    const plans: StripPlan[] = [];
    const isShown = ({ from, to }: StripPlan): boolean =>
      plans.some((plan) => covered([plan], from, to) > Math.min(to - from, plan.to - plan.from) / 2);
    const addFirst = (candidates: readonly StripPlan[]): void => {
      const plan = candidates.find((candidate) => !isShown(candidate));
      if (plan) plans.push(plan);
    };
    const addKind = (kind: HolterEventKind): void => {
      for (const candidates of this.examples(kind, tallies[kind])) addFirst(candidates);
    };
    SERIOUS.forEach(addKind);
    for (const plan of this.symptoms().slice(0, MOST_SYMPTOM_STRIPS)) addFirst([plan]);
    addKind('supraventricular-run');
    addFirst(this.extreme('slowest', findings));
    addFirst(this.extreme('fastest', findings));
    KINDS.slice(SERIOUS.length + 1).forEach(addKind);
    return plans;
  }

  /** For each strip that a kind deserves, its candidates from the best down. */
  private examples(kind: HolterEventKind, tally: EventTally): StripPlan[][] {
    const marked = tally.mostMarked().map((event) => this.ofEvent(event));
    const fastest = tally.fastestRun ? [this.ofEvent(tally.fastestRun)] : [];
    // The figures quote the most marked and the fastest, so those are the ones to check.
    if (SERIOUS.includes(kind)) return [marked.slice(0, 1), fastest];
    return [marked, fastest].map((plans) => plans.filter((plan) => this.isClean(plan)));
  }

  private isClean({ from, to }: StripPlan): boolean {
    const middle = firstAtOrAfter(this.beats.seconds, (from + to) / 2 - HALF_TICK);
    return covered(this.unreadable, from, to) === 0 && !isNoisy(this.beats, middle);
  }

  private symptoms(): StripPlan[] {
    return this.study.symptoms.map(({ seconds, text }) => ({ ...this.moment('symptom', seconds), caption: text }));
  }

  private extreme(kind: 'slowest' | 'fastest', { heartRate }: HolterFindings): StripPlan[] {
    return this.ofRate(kind, kind === 'slowest' ? heartRate.minAtSeconds : heartRate.maxAtSeconds);
  }

  private moment(kind: Strip['kind'], seconds: number): StripPlan {
    const window = this.window(seconds, STRIP_SECONDS);
    const [first, end] = [window.from, window.to].map((edge) => firstAtOrAfter(this.beats.seconds, edge));
    return { kind, seconds, heartRate: meanRate(this.beats, first + 1, end), ...window };
  }

  private ofEvent(event: RankedEvent): StripPlan {
    const { kind, seconds, heartRate, focusSeconds, durationSeconds, beats } = event;
    const rate = kind === 'bradycardia' || kind === 'tachycardia' ? this.ofRate(kind, focusSeconds).at(0) : undefined;
    if (rate) return { ...rate, seconds };
    const plan = {
      kind,
      seconds,
      heartRate,
      durationSeconds: round(durationSeconds, 2),
      ...(beats && { runBeats: beats }),
    };
    if (BEATLESS_KINDS.includes(kind)) return { ...plan, ...this.window(focusSeconds, 2 * STRIP_SECONDS) };
    if (kind !== 'pause') return { ...plan, ...this.window(focusSeconds, STRIP_SECONDS) };
    const length = clamp(Math.ceil(durationSeconds + 2 * AROUND_PAUSE_SECONDS), STRIP_SECONDS, LONGEST_STRIP_SECONDS);
    return { ...plan, ...this.window(Math.min(focusSeconds, seconds - AROUND_PAUSE_SECONDS + length / 2), length) };
  }

  /** Holds every interval that the rate at a beat was taken over, so that a reader can check it. */
  private ofRate(kind: Strip['kind'], seconds: number): StripPlan[] {
    const { from, to } = rateWindow(this.beats, firstAtOrAfter(this.beats.seconds, seconds - HALF_TICK));
    if (from === to) return [];
    const [first, last] = [this.beats.seconds[from], this.beats.seconds[to]];
    // A longer strip is printed at half the speed, where twice the time fills the same paper.
    let length = STRIP_SECONDS;
    while (length < Math.min(last - first + 2 * AROUND_RATE_SECONDS, LONGEST_STRIP_SECONDS)) length *= 2;
    // In single precision, as the findings' rates are, so that both round the same way.
    const heartRate = round(Math.fround((60 * (to - from)) / (last - first)));
    const rateSpan = { fromSeconds: first, toSeconds: last, intervals: to - from };
    return [{ kind, seconds, heartRate, rateSpan, ...this.window((first + last) / 2, length) }];
  }

  private window(middle: number, wanted: number): Stretch {
    const { durationSeconds } = this.study.basis;
    const length = Math.min(wanted, durationSeconds);
    const from = clamp(round(middle - length / 2, 2), 0, durationSeconds - length);
    return { from, to: from + length };
  }
}
