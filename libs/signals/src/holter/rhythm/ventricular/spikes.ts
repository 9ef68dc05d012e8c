/** In millivolts. A smaller spike hides nothing. */
const LEAST_SPIKE = 0.1;
/** A spike stands this many times higher than the steps beside it, which the peak of a QRS does not. */
const ABRUPT = 2;

/** A copy of a lead with its pacing spikes levelled. At the analysis rate, a spike is one or two samples wide. */
export function withoutSpikes(signal: Float32Array): Float32Array {
  const copy = signal.slice();
  for (let i = 3; i < signal.length - 3; i++) {
    const level = (signal[i - 2] + signal[i + 2]) / 2;
    const height = Math.abs(signal[i] - level);
    if (!(height > LEAST_SPIKE)) continue;
    const beside = Math.abs(signal[i - 2] - signal[i - 3]) + Math.abs(signal[i + 3] - signal[i + 2]);
    if (height > ABRUPT * (beside + Math.abs(signal[i + 2] - signal[i - 2]) / 2)) copy[i] = level;
  }
  return copy;
}
