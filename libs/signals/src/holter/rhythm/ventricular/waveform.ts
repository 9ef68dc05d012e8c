import { clamp, movingMean } from '../../numbers';
import { RATE } from '../../beats/block';
import { STEP } from './activity';

/** A window is a step and half of each neighbour, at half the analysis rate. */
const LENGTH = STEP;
const WINDOW_RATE = RATE / 2;
const LAGS = 48;
const PARTS = 8;
const BAND_HERTZ = [1.3, 2.3, 3.3, 4.3, 5.5, 7, 9, 11.5];

export const WAVEFORM_FEATURES = [
  ...['missing', 'flat', 'hiss', 'wander', 'hertz', 'slopeHertz', 'bandwidth'],
  ...['fullness', 'kurtosis', 'skew', 'slopeFullness', 'slopeKurtosis', 'slopeSkew', 'bendFullness', 'stillness'],
  ...['weakestPart', 'steepnessSpread', 'waves', 'waveLengthSpread', 'waveHeightSpread', 'longestWave'],
  ...['trough', 'troughLag', 'repeat', 'repeatLag', 'firstRepeat', 'ringing'],
  ...BAND_HERTZ.map((hertz) => `power at ${hertz} Hz`),
];

/** Blackman and Tukey's estimate of the power at each of `BAND_HERTZ` is this weighting of the autocorrelation. */
const BAND_WEIGHTS = BAND_HERTZ.map((hertz) =>
  Float32Array.from(
    { length: LAGS },
    (_, lag) => (lag ? 1 + Math.cos((Math.PI * lag) / LAGS) : 1) * Math.cos((2 * Math.PI * hertz * lag) / WINDOW_RATE),
  ),
);

const [samples, baseline, wave, slope, bend] = Array.from({ length: 5 }, () => new Float32Array(LENGTH));
const correlation = new Float32Array(LAGS);

/** `WAVEFORM_FEATURES` of the four seconds around the step at `stepStart`. None depends on gain or polarity. */
export function describeWaveform(signal: Float32Array, stepStart: number): number[] {
  const { missing, flat, hiss } = takeWindow(signal, clamp(stepStart - STEP / 2, 0, signal.length - 2 * LENGTH));
  movingMean(samples, 15, baseline);
  for (let i = 0; i < LENGTH; i++) wave[i] = samples[i] - baseline[i];
  differentiate(wave, slope);
  differentiate(slope, bend);
  const [height, steepness, bending] = [moments(wave), moments(slope), moments(bend)];
  const [hertz, slopeHertz] = [steepness.size / height.size, bending.size / steepness.size].map(
    (ratio) => (ratio * WINDOW_RATE) / (2 * Math.PI),
  );
  differentiate(baseline, bend);
  const wander = moments(bend).size / steepness.size;
  // One swing of an electrode must not outweigh the rest of the window.
  for (let i = 0; i < LENGTH; i++) wave[i] = clamp(wave[i], -2 * height.size, 2 * height.size);
  return [missing, flat, hiss / steepness.size, wander, hertz, slopeHertz, slopeHertz / hertz].concat(
    [height.fullness, height.kurtosis, height.skew],
    [steepness.fullness, steepness.kurtosis, steepness.skew, bending.fullness],
    steadiness(steepness.size),
    countWaves(height.size),
    periodicity(),
  );
}

/** Halves the rate into `samples`. The last valid value stands in for those that are clipped or missing. */
function takeWindow(signal: Float32Array, from: number): { missing: number; flat: number; hiss: number } {
  let missing = 0;
  let flat = 0;
  let hiss = 0;
  let last = NaN;
  for (let i = 0; i < LENGTH; i++) {
    const at = clamp(from + 2 * i, 0, signal.length - 4);
    const outer = signal[at] + signal[at + 3];
    const inner = signal[at + 1] + signal[at + 2];
    if (Math.abs(outer + inner) < Infinity) {
      const value = (outer + 3 * inner) / 8;
      if (Number.isNaN(last)) samples.fill(value, 0, i);
      if (value === last) flat++;
      hiss += Math.abs(outer - inner);
      last = value;
    } else missing++;
    samples[i] = last;
  }
  return { missing: missing / LENGTH, flat: flat / LENGTH, hiss: hiss / LENGTH };
}

function differentiate(values: Float32Array, result: Float32Array): void {
  for (let i = 1; i < LENGTH; i++) result[i] = values[i] - values[i - 1];
  result[0] = result[1];
}

function moments(values: Float32Array): { size: number; fullness: number; skew: number; kurtosis: number } {
  let first = 0;
  let second = 0;
  let third = 0;
  let fourth = 0;
  for (let i = 0; i < LENGTH; i++) {
    const square = values[i] * values[i];
    first += Math.abs(values[i]);
    second += square;
    third += square * values[i];
    fourth += square * square;
  }
  const power = second / LENGTH;
  return {
    size: first / LENGTH,
    fullness: first / LENGTH / Math.sqrt(power),
    skew: Math.abs(third) / second / Math.sqrt(power),
    kurtosis: fourth / second / power,
  };
}

/** The coefficient of variation. */
const spread = (sum: number, squares: number, count: number): number =>
  Math.sqrt(Math.max(0, (count * squares) / (sum * sum) - 1));

/** Fibrillation never rests on a baseline, and is about as steep in each half second as in the next. */
function steadiness(meanSlope: number): number[] {
  let still = 0;
  let weakest = Infinity;
  let peaks = 0;
  let squares = 0;
  for (let from = 0; from < LENGTH; from += LENGTH / PARTS) {
    let sum = 0;
    let peak = 0;
    for (let i = from; i < from + LENGTH / PARTS; i++) {
      const size = Math.abs(slope[i]);
      sum += size;
      if (size > peak) peak = size;
      if (i > 0 && size + Math.abs(slope[i - 1]) < 0.6 * meanSlope) still++;
    }
    weakest = Math.min(weakest, sum);
    peaks += peak;
    squares += peak * peak;
  }
  return [still / LENGTH, (weakest * PARTS) / LENGTH / meanSlope, spread(peaks, squares, PARTS)];
}

/** A wave ends where the signal has swung well below zero and back above it. */
function countWaves(meanHeight: number): number[] {
  let count = 0;
  let lengths = 0;
  let lengthSquares = 0;
  let heights = 0;
  let heightSquares = 0;
  let longest = 0;
  let start = -1;
  let low = 0;
  let high = 0;
  for (let i = 0; i < LENGTH; i++) {
    if (wave[i] < low) low = wave[i];
    if (wave[i] > high) high = wave[i];
    if (low > -0.3 * meanHeight || wave[i] < 0.3 * meanHeight) continue;
    longest = Math.max(longest, i - start);
    if (start >= 0) {
      count++;
      lengths += i - start;
      lengthSquares += (i - start) ** 2;
      heights += high - low;
      heightSquares += (high - low) ** 2;
    }
    start = i;
    low = high = 0;
  }
  longest = Math.max(longest, LENGTH - start);
  return [count, spread(lengths, lengthSquares, count), spread(heights, heightSquares, count), longest];
}

function periodicity(): number[] {
  for (let lag = 0; lag < LAGS; lag++) {
    let sum = 0;
    for (let i = lag; i < LENGTH; i += 2) sum += wave[i] * wave[i - lag];
    correlation[lag] = sum / (LENGTH - lag);
  }
  for (let lag = LAGS - 1; lag >= 0; lag--) correlation[lag] /= correlation[0];

  let trough = 1;
  while (trough < LAGS - 1 && (correlation[trough] > 0 || correlation[trough + 1] < correlation[trough])) trough++;
  let first = trough;
  while (first < LAGS - 1 && correlation[first + 1] > correlation[first]) first++;
  let best = first;
  let ringing = 0;
  for (let lag = first; lag < LAGS; lag++) if (correlation[lag] > correlation[best]) best = lag;
  for (let lag = trough; lag < LAGS; lag++) ringing += correlation[lag] ** 2 / (LAGS - trough);
  const features = [correlation[trough], trough, correlation[best], best, correlation[first], ringing];
  for (const weights of BAND_WEIGHTS) {
    let power = 0;
    for (let lag = 0; lag < LAGS; lag++) power += weights[lag] * correlation[lag];
    features.push(power);
  }
  return features;
}
