import { expect, it } from '@jest/globals';
import { CLASS_CODES } from './beat-series';
import { allocateBeats, type CountedBeats } from './counted';
import { extremes, rateWindow, runningRates } from './rates';

it.each([
  ['ends', 21],
  ['starts', 20],
])('takes no lowest rate over a window that %s with a doubtful beat', (_, doubtful) => {
  // A beat was missed between the 20th and the 21st.
  const seconds = Float64Array.from({ length: 40 }, (_, i) => 0.8 * (i > 20 ? i + 1 : i));
  const beats: CountedBeats = {
    ...allocateBeats(40),
    seconds,
    indexes: new Int32Array(40),
    intervals: Float32Array.from(seconds, (at, i) => at - seconds[i - 1]),
    outsideSinus: new Uint8Array(40),
  };
  beats.classes.fill(CLASS_CODES.N)[doubtful] = CLASS_CODES.Q;
  const rates = runningRates(beats);
  const { slowest } = extremes(beats, rates, 0, 40)!;
  const { from, to } = rateWindow(beats, slowest);
  expect(from <= doubtful && doubtful <= to).toBe(false);
  expect(rates[slowest]).toBeCloseTo(75);
});
