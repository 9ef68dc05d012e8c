import type { BeatSeries, Stretch } from '../beat-series';
import { levelOver } from '../beats/baseline';
import type { ScannedBlock } from '../beats/scan';
import { LONGEST_PAUSE_SECONDS, PAUSE_SECONDS } from '../beats/block';
import { forEachRun } from '../numbers';
import { likeliestStates } from './states';
import { measureActivity, STEP, STEP_SECONDS } from './ventricular/activity';

/** P waves alone stay below this slope, and an electrode that is being moved does not. */
const QUIET_SLOPE = 0.04;
/** No more than rounding gives. */
const FLAT_SLOPE = 1e-5;
/** In steps. A shock, or an electrode coming off, disturbs the trace for about this long. */
const SETTLING = 4;
/** A silence stops this far short of the beats on either side. */
const BEAT_SECONDS = 0.2;
/** A silence outlasts beats that are too brief to give a rate: the jolts of an electrode, or the last of a dying heart. */
const LONGEST_STIR_SECONDS = 6;
/** Between beats, a heart that stops for this long is critical, and so is a quiet gap that may be one. */
const SHORTEST_SILENCE_SECONDS = 6;
/** Millivolts. A flat line this far from the baseline is an amplifier at the end of its range. */
const RAIL = 1.5;
const [QUIET, RAILED] = [1, 2];

interface Part extends Stretch {
  /** Whether it is listed even if the whole silence is no longer than a pause can be. */
  standsAlone?: boolean;
}

/** Finds where the trace is quiet and shows no beat, yet is no proven pause: asystole, or leads that are off. */
export class SilenceWatch {
  /** For each step with no beat, whether a lead is quiet or all are flat. Missing samples are neither. */
  private readonly quiet: Uint8Array;
  /** Each lead's level when it last showed beats. */
  private baselines: number[] = [];
  /** A file of one constant value was never on a patient. */
  private moves = false;

  constructor(private readonly durationSeconds: number) {
    this.quiet = new Uint8Array(Math.ceil(durationSeconds / STEP_SECONDS));
  }

  see({ signals, first, from, to, beats }: ScannedBlock): void {
    const firstStep = Math.ceil(from / STEP);
    const beating = new Uint8Array(Math.ceil(to / STEP) - firstStep);
    for (const at of beats.seconds) beating[Math.floor(at / STEP_SECONDS) - firstStep] = 1;
    this.moves ||= beats.seconds.length > 0;
    for (let step = firstStep; step < firstStep + beating.length; step++) {
      if (beating[step - firstStep]) continue;
      const at = step * STEP - first;
      if (beating[step - firstStep - 1])
        this.baselines = signals.map((signal) => levelOver(signal, at - 3 * STEP, 2 * STEP));
      const slopes = signals.map((signal) => measureActivity(signal, at, 1).slope[0]);
      const live = slopes.filter((slope) => slope > FLAT_SLOPE);
      this.moves ||= live.length > 0;
      if (!(live.length > 0 ? live : slopes).some((slope) => slope < QUIET_SLOPE)) continue;
      const isRailed =
        live.length === 0 && signals.every((signal, lead) => Math.abs(signal[at] - this.baselines[lead]) > RAIL);
      this.quiet[step] = isRailed ? RAILED : QUIET;
    }
  }

  /** Fine fibrillation is quiet too, and is no silence. Beats that interrupt one are kept, between its parts. */
  stretches({ seconds, intervals }: BeatSeries, fibrillation: readonly Stretch[]): Stretch[] {
    if (!this.moves) return [];
    for (const { from, to } of fibrillation) this.quiet.fill(0, from / STEP_SECONDS, to / STEP_SECONDS);
    const silences: Part[][] = [];
    for (let i = 0; i <= seconds.length; i++) {
      const from = i > 0 ? seconds[i - 1] + BEAT_SECONDS : 0;
      const to = i < seconds.length ? seconds[i] - BEAT_SECONDS : this.durationSeconds;
      // A measured interval this long is a proven pause, and is reported as one.
      if (to - from < PAUSE_SECONDS || (intervals[i] > 0 && !this.isTooLong(from, to))) continue;
      const isBetweenBeats = i > 0 && i < seconds.length;
      for (const part of isBetweenBeats ? this.partsBetweenBeats(from, to) : this.quietParts(from, to)) {
        const parts = silences.at(-1);
        if (parts && part.from - parts[parts.length - 1].to < LONGEST_STIR_SECONDS) parts.push(part);
        else silences.push([part]);
      }
    }
    return silences
      .flatMap((parts) =>
        this.isTooLong(parts[0].from, parts[parts.length - 1].to) ? parts : parts.filter((part) => part.standsAlone),
      )
      .map(({ from, to }) => ({ from, to }));
  }

  /** A short gap has too few steps to be taken apart, and is judged whole. */
  private partsBetweenBeats(from: number, to: number): Part[] {
    const mayBeArrest = (part: Stretch): boolean => {
      const steps = this.stepsWithin(part.from, part.to);
      const isLong = part.to - part.from + 2 * BEAT_SECONDS >= SHORTEST_SILENCE_SECONDS;
      return isLong && 2 * steps.filter((step) => step === QUIET).length >= steps.length;
    };
    if (!this.isTooLong(from, to) && mayBeArrest({ from, to })) return [{ from, to, standsAlone: true }];
    return this.quietParts(from, to).map((part) => ({ ...part, standsAlone: mayBeArrest(part) }));
  }

  private stepsWithin(from: number, to: number): Uint8Array {
    return this.quiet.subarray(Math.ceil(from / STEP_SECONDS), Math.floor(to / STEP_SECONDS));
  }

  private quietParts(from: number, to: number): Part[] {
    const firstStep = Math.ceil(from / STEP_SECONDS);
    const states = likeliestStates(
      Float32Array.from(this.stepsWithin(from, to), (quiet) => (quiet ? 1 : -1)),
      SETTLING,
    );
    const parts: Stretch[] = [];
    forEachRun(
      states.length,
      (step) => states[step] === 1,
      (start, end) =>
        parts.push({
          from: start <= SETTLING ? from : (firstStep + start) * STEP_SECONDS,
          to: states.length - end <= SETTLING ? to : (firstStep + end) * STEP_SECONDS,
        }),
    );
    return parts;
  }

  private isTooLong(from: number, to: number): boolean {
    return Math.min(this.durationSeconds, to + BEAT_SECONDS) - Math.max(0, from - BEAT_SECONDS) > LONGEST_PAUSE_SECONDS;
  }
}
