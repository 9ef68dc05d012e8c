import { median, quantile } from '../holter/numbers';
import { levelled, type Span } from './boundaries';
import { CENTRE, type MedianBeat } from './median-beat';
import type { PreparedLead } from './prepare';
import { average, type Leads, minus, samples, similarity, smooth, spatialVelocity } from './signal';

/** Flutter runs at 180 to 375 waves a minute. */
const FLUTTER_CYCLE = { from: samples(160), to: samples(334) };
/** A sawtooth is less exactly its own opposite, half a cycle on, than a sine wave is. */
const LOPSIDEDNESS = 0.3;

/** The usual change from one interval to the next, as a share of the usual interval. */
export function irregularity(intervals: readonly number[]): number {
  const changes = intervals.slice(1).map((interval, index) => Math.abs(interval - intervals[index]));
  return median(changes) / median(intervals) || 0;
}

/** The trace's usual speed as a share of its fastest. Conducted beats are brief, and the trace rests between them. */
export function restlessness(leads: readonly PreparedLead[]): number {
  const velocity = spatialVelocity(
    leads.map(({ millivolts }) => smooth(millivolts, 12)),
    16,
  );
  return median(velocity) / quantile(velocity, 0.98);
}

/** How alike the beats are where their P waves would be, up to 1. Fibrillation waves differ before every beat. */
export function atrialLikeness(beat: MedianBeat, qrs: Span): number {
  const from = qrs.onset - Math.min(samples(260), Math.max(samples(140), Math.round(0.36 * beat.before)));
  const cuts = beat.members.map((member): Leads =>
    member.map((lead) => levelled(smooth(lead.slice(from, qrs.onset - samples(10)), 16))),
  );
  const isWhole = (lead: Float64Array): boolean => Number.isFinite(lead[1]);
  const alike = (one: Leads, other: Leads): number =>
    median(
      one.map((lead, index) => (isWhole(lead) && isWhole(other[index]) ? similarity([lead], [other[index]]) : NaN)),
    );
  // Above the median, since every pair with an early beat in it is unlike.
  return quantile(
    cuts.flatMap((one, index) => cuts.slice(index + 1).map((other) => alike(one, other))),
    0.6,
  );
}

/**
 * How well the trace between the complexes repeats itself at a flutter's rate, and opposes itself half a cycle on: up
 * to 1. NaN with no leads.
 */
export function undulation(leads: readonly PreparedLead[], complexes: readonly number[], qrs: Span): number {
  if (leads.length === 0) return NaN;
  const between = leads[0].recorded.slice();
  const spans = complexes.map((at) => [
    Math.max(0, at - CENTRE + qrs.onset - samples(10)),
    Math.min(between.length - 1, at - CENTRE + qrs.end + samples(16)),
  ]);
  for (const [from, to] of spans) between.fill(0, from, to);
  const waves = leads.map(({ millivolts }) => {
    const bridged = millivolts.slice();
    for (const [from, to] of spans) {
      const slope = (millivolts[to] - millivolts[from]) / (to - from);
      for (let at = from; at < to; at++) bridged[at] = millivolts[from] + slope * (at - from);
    }
    return minus(smooth(bridged, 20), average(bridged, 240));
  });

  let highest = -1;
  for (let lag = FLUTTER_CYCLE.from; lag <= FLUTTER_CYCLE.to; lag += 2) {
    highest = Math.max(
      highest,
      Math.min(repeats(waves, between, lag), LOPSIDEDNESS - repeats(waves, between, lag / 2)),
    );
  }
  return highest;
}

function repeats(waves: Leads, counted: Uint8Array, lag: number): number {
  let both = 0;
  let later = 0;
  let earlier = 0;
  for (const wave of waves) {
    for (let at = lag; at < wave.length; at += 2) {
      if (!counted[at] || !counted[at - lag]) continue;
      both += wave[at] * wave[at - lag];
      later += wave[at] * wave[at];
      earlier += wave[at - lag] * wave[at - lag];
    }
  }
  return both / Math.sqrt(later * earlier) || 0;
}
