import { median, quantile } from '../holter/numbers';
import { average, best, type Leads, minus, samples, sizes, smooth, spatialVelocity } from './signal';

const REFRACTORY = samples(200);
/** A peak this soon after a complex, and much slower than it, is its T wave. Before it, it is its P wave. */
const SAME_BEAT = samples(400);

/** The sample at the middle of each QRS complex, from how fast all the leads move together. */
export function findComplexes(leads: Leads): number[] {
  const velocity = spatialVelocity(
    leads.map((lead) => evenOut(smooth(withoutSpikes(lead), 12))),
    12,
  );
  const envelope = smooth(velocity, 60);

  const peaks: number[] = [];
  for (let at = samples(40); at < envelope.length - samples(40); at++) {
    if (!(envelope[at] > envelope[at - 1] && envelope[at] >= envelope[at + 1])) continue;
    const [from, to] = [Math.max(0, at - REFRACTORY), Math.min(envelope.length - 1, at + REFRACTORY)];
    if (best(from, to, (index) => envelope[index]) === at) peaks.push(at);
  }

  // Even at 24 beats a minute, the four tallest peaks of ten seconds are beats, and one or two may be artefacts.
  const tallest = peaks.map((at) => envelope[at]).sort((a, b) => b - a);
  const typical = tallest[Math.min(tallest.length - 1, Math.floor(envelope.length / samples(3300)))];
  const floor = quantile(envelope, 0.1);
  if (!(typical > 2.2 * floor)) return [];

  const tall = peaks.filter((at) => envelope[at] - floor > 0.28 * (typical - floor));
  const steepest = tall.map((at) => Math.max(...velocity.subarray(at - samples(40), at + samples(40))));
  const usual = median(steepest);
  return tall.filter((at, index) => {
    const overshadowed = (other: number): boolean =>
      Math.abs(tall[other] - at) < SAME_BEAT && steepest[index] < 0.5 * Math.min(steepest[other], 2 * usual);
    return !overshadowed(index - 1) && !overshadowed(index + 1);
  });
}

/** A running median of 14 ms, which pacing spikes don't survive. */
function withoutSpikes(lead: Float64Array): Float64Array {
  const window = new Float64Array(7);
  const filtered = lead.slice();
  for (let at = 3; at + 3 < lead.length; at++) {
    for (let tap = 0; tap < 7; tap++) {
      const value = lead[at - 3 + tap];
      let place = tap;
      for (; place > 0 && window[place - 1] > value; place--) window[place] = window[place - 1];
      window[place] = value;
    }
    filtered[at] = window[3];
  }
  return filtered;
}

/** Drops the slow waves, and brings large leads down, so that an artefact in one can't outvote the rest. */
function evenOut(lead: Float64Array): Float64Array {
  const fast = minus(lead, average(lead, 120));
  const size = Math.max(0.2, quantile(sizes(fast), 0.99));
  for (let at = 0; at < fast.length; at++) fast[at] /= size;
  return fast;
}
