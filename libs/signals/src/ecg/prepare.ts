import { median, quantile } from '../holter/numbers';
import { average, minus, RATE, samples, sizes, smooth } from './signal';

// Bound once: these run for every sample, and a global is slow to look up inside a sandbox such as Jest's.
const { ceil, cos, floor, max, min, round, sin, PI } = Math;
const { isFinite } = Number;

export interface PreparedLead {
  name: string;
  millivolts: Float64Array;
  /** 1 where the recording has a sample. Gaps in `millivolts` are bridged. */
  recorded: Uint8Array;
}

/** A lead that never moves this far, in millivolts, is off or unused. */
const FLAT = 0.03;
/** A lead is left out when its noise is both this many millivolts and several times that of the others. */
const NOISY = 0.025;
/** Hum at 50 Hz and at 60 Hz both repeat after this many samples. */
const HUM_PERIOD = samples(100);

/** The usable leads at the measuring rate, without mains hum or wander. */
export function prepareLeads(names: readonly string[], signals: Float32Array[], sampleRate: number): PreparedLead[] {
  const leads = signals.flatMap((signal, index) => {
    const raw = resample(signal, sampleRate);
    const recorded = new Uint8Array(raw.length);
    for (let at = 0; at < raw.length; at++) recorded[at] = isFinite(raw[at]) ? 1 : 0;
    if (!recorded.includes(1)) return [];
    const millivolts = removeWander(removeHum(removeHum(bridgeGaps(raw), 50), 60));
    if (quantile(sizes(millivolts, recorded), 0.995) < FLAT) return [];
    const noise = median(sizes(minus(millivolts, smooth(millivolts, 20)), recorded));
    return [{ name: names[index], millivolts, recorded, noise }];
  });
  const limit = max(NOISY, 4 * median(leads.map((lead) => lead.noise)));
  return leads.filter((lead) => lead.noise <= limit);
}

/** Averages when it lowers the rate, and interpolates when it raises it. */
function resample(signal: Float32Array, sampleRate: number): Float64Array {
  if (sampleRate === RATE) return new Float64Array(signal);
  const step = sampleRate / RATE;
  const taps = max(1, round(step));
  const at = (index: number): number => signal[min(index, signal.length - 1)];
  return new Float64Array(floor(signal.length / step)).map((_, index) => {
    let sum = 0;
    for (let tap = 0; tap < taps; tap++) {
      const position = index * step + tap;
      const before = at(floor(position));
      sum += before + (at(ceil(position)) - before) * (position % 1);
    }
    return sum / taps;
  });
}

function bridgeGaps(signal: Float64Array): Float64Array {
  const bridged = signal.slice();
  let last = -1;
  for (let index = 0; index < signal.length; index++) {
    const value = signal[index];
    if (!isFinite(value)) continue;
    const start = last < 0 ? value : signal[last];
    for (let at = last + 1; at < index; at++) bridged[at] = start + ((value - start) * (at - last)) / (index - last);
    last = index;
  }
  return bridged.fill(signal[last], last);
}

/** Subtracts the sine wave that fits each two seconds. A notch filter would ring beside each QRS and widen it. */
function removeHum(signal: Float64Array, hertz: number): Float64Array {
  const fast = minus(signal, average(signal, 1000 / hertz));
  const limit = 3 * median(sizes(fast));
  const cleaned = signal.slice();
  const product = new Float64Array(signal.length);
  for (const wave of [sin, cos]) {
    const carrier = new Float64Array(HUM_PERIOD).map((_, at) => wave((2 * PI * hertz * at) / RATE));
    // Limited, so that the QRS itself counts for little.
    for (let at = 0; at < fast.length; at++)
      product[at] = 2 * max(-limit, min(limit, fast[at])) * carrier[at % HUM_PERIOD];
    const size = smooth(product, 1000);
    for (let at = 0; at < fast.length; at++) cleaned[at] -= size[at] * carrier[at % HUM_PERIOD];
  }
  return cleaned;
}

/** The baseline is a running median, which follows breathing without sagging under each T wave as a high-pass would. */
function removeWander(signal: Float64Array): Float64Array {
  const [step, half] = [samples(20), 30];
  const coarse = Float64Array.from({ length: ceil(signal.length / step) }, (_, index) => signal[index * step]);
  const medians = coarse.map((_, index) => median(coarse.subarray(max(0, index - half), index + half + 1)));
  const steps = new Float64Array(signal.length);
  medians.forEach((level, index) => steps.fill(level, index * step, (index + 1) * step));
  return minus(signal, smooth(steps, 600));
}
