import { RATE } from '../../beats/block';

/** Ventricular rhythm is judged in steps of this many samples, about two seconds. */
export const STEP = 256;
export const STEP_SECONDS = STEP / RATE;

/** How one lead moves in each step. It costs one pass over half of the samples, so every step of a day can have it. */
export interface Activity {
  /** The mean slope over its root mean square: about 0.45 for beats on a baseline, 0.8 for noise, 0.9 for a sine. */
  continuity: Float32Array;
  /** The root mean square of the slope, in millivolts over 24 ms. NaN where most samples are missing. */
  slope: Float32Array;
}

/** The first step starts at `offset`, which may be negative. */
export function measureActivity(signal: Float32Array, offset: number, steps: number): Activity {
  const continuity = new Float32Array(steps).fill(NaN);
  const slope = continuity.slice();
  const activity = { continuity, slope };
  for (let step = 0; step < steps; step++) measureStep(signal, offset + step * STEP, activity, step);
  return activity;
}

function measureStep(signal: Float32Array, from: number, { continuity, slope }: Activity, step: number): void {
  const to = Math.min(signal.length - 5, from + STEP) | 0;
  let count = 0;
  let sum = 0;
  let squares = 0;
  for (let i = Math.max(0, from) | 0; i < to; i += 2) {
    // Sums of three samples all but cancel mains hum.
    const change = Math.abs(signal[i + 5] + signal[i + 4] + signal[i + 3] - signal[i + 2] - signal[i + 1] - signal[i]);
    if (!(change < Infinity)) continue;
    count++;
    sum += change;
    squares += change * change;
  }
  if (count < STEP / 8) return;
  continuity[step] = sum / Math.sqrt(count * squares);
  slope[step] = Math.sqrt(squares / count) / 3;
}
