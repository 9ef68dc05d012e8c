import type { ScannedBlock } from '../../beats/scan';
import { measureActivity, STEP, type Activity } from './activity';
import { describeWaveform, WAVEFORM_FEATURES } from './waveform';

export type SignalBlock = Omit<ScannedBlock, 'beats'>;

export const CANDIDATE_FEATURES = [
  ...WAVEFORM_FEATURES,
  ...['slope', 'slopeOverUsual', 'continuity', 'nearContinuity', 'farContinuity', 'continuityOverUsual', 'otherLeads'],
];

/** A lead with less continuity than this shows separate beats. Nearly all of a usual day ends here. */
const LEAST_CONTINUITY = 0.62;
/** The slope of waves of some 30 µV from peak to peak, which are asystole by any definition. */
const LEAST_SLOPE = 0.008;
/** The usual beats are those of about the last minute in which there were any. */
const MEMORY_STEPS = 30;
const FAR_STEPS = 3;

/** Picks out the steps in which a lead never rests, and describes them. Give it a recording's blocks in order. */
export class CandidateFinder {
  private readonly usual: { logSlope: number; continuity: number; steps: number }[] = [];

  /** `visit` gets the step's number in the recording, and `CANDIDATE_FEATURES`. */
  scan(
    { signals, first, from, to }: SignalBlock,
    visit: (step: number, row: Float32Array, lead: number) => void,
  ): void {
    const firstStep = Math.ceil(from / STEP) - FAR_STEPS;
    const steps = Math.ceil(to / STEP) + FAR_STEPS - firstStep;
    const offset = firstStep * STEP - first;
    const leads = signals.map((signal) => measureActivity(signal, offset, steps));
    leads.forEach((activity, lead) => {
      const usual = (this.usual[lead] ??= { logSlope: 0, continuity: 0, steps: 0 });
      for (let step = FAR_STEPS; step < steps - FAR_STEPS; step++) {
        const [continuity, slope] = [activity.continuity[step], activity.slope[step]];
        if (!(slope > LEAST_SLOPE)) continue;
        if (continuity < LEAST_CONTINUITY) {
          usual.steps = Math.min(MEMORY_STEPS, usual.steps + 1);
          usual.logSlope += (Math.log(slope) - usual.logSlope) / usual.steps;
          usual.continuity += (continuity - usual.continuity) / usual.steps;
          continue;
        }
        const others = leads.filter((other) => other !== activity && other.slope[step] > LEAST_SLOPE);
        const clearestOther = Math.min(1, ...others.map((other) => continuityAround(other, step, 1)));
        const near = continuityAround(activity, step, 1);
        const row = describeWaveform(signals[lead], offset + step * STEP).concat(
          [slope, usual.steps ? slope / Math.exp(usual.logSlope) : 1],
          [continuity, near, continuityAround(activity, step, FAR_STEPS)],
          [usual.steps ? near - usual.continuity : NaN, others.length > 0 ? clearestOther : near],
        );
        visit(firstStep + step, Float32Array.from(row), lead);
      }
    });
  }
}

function continuityAround({ continuity }: Activity, step: number, reach: number): number {
  let [sum, count] = [0, 0];
  for (let i = step - reach; i <= step + reach; i++) {
    if (Number.isNaN(continuity[i])) continue;
    sum += continuity[i];
    count++;
  }
  return sum / count;
}
