import type { BeatSeries, Stretch } from '../beat-series';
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

/** Finds where the trace is quiet and shows no beat for too long to be a pause: asystole, or leads that are off. */
export class SilenceWatch {
  /** 1 for each step with no beat in which a lead is quiet, or all are flat. Missing samples are neither. */
  private readonly quiet: Uint8Array;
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
      const slopes = signals.map((signal) => measureActivity(signal, step * STEP - first, 1).slope[0]);
      const live = slopes.filter((slope) => slope > FLAT_SLOPE);
      this.moves ||= live.length > 0;
      this.quiet[step] = Number((live.length > 0 ? live : slopes).some((slope) => slope < QUIET_SLOPE));
    }
  }

  /** Fine fibrillation is quiet too, and is no silence. Beats that interrupt one are kept, between its parts. */
  stretches({ seconds, intervals }: BeatSeries, fibrillation: readonly Stretch[]): Stretch[] {
    if (!this.moves) return [];
    for (const { from, to } of fibrillation) this.quiet.fill(0, from / STEP_SECONDS, to / STEP_SECONDS);
    const silences: Stretch[][] = [];
    for (let i = 0; i <= seconds.length; i++) {
      const from = i > 0 ? seconds[i - 1] + BEAT_SECONDS : 0;
      const to = i < seconds.length ? seconds[i] - BEAT_SECONDS : this.durationSeconds;
      // A measured interval this long is a proven pause, and is reported as one.
      if (to - from < PAUSE_SECONDS || (intervals[i] > 0 && !this.isTooLong(from, to))) continue;
      for (const part of this.quietParts(from, to)) {
        const parts = silences.at(-1);
        if (parts && part.from - parts[parts.length - 1].to < LONGEST_STIR_SECONDS) parts.push(part);
        else silences.push([part]);
      }
    }
    return silences.filter((parts) => this.isTooLong(parts[0].from, parts[parts.length - 1].to)).flat();
  }

  private quietParts(from: number, to: number): Stretch[] {
    const firstStep = Math.ceil(from / STEP_SECONDS);
    const steps = this.quiet.subarray(firstStep, Math.floor(to / STEP_SECONDS));
    const states = likeliestStates(
      Float32Array.from(steps, (quiet) => (quiet ? 1 : -1)),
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
