import type { ScannedBlock } from '../../beats/scan';
import { clamp } from '../../numbers';
import { measureActivity, STEP, type Activity } from './activity';
import { describeWaveform, WAVEFORM_FEATURES } from './waveform';

type SignalBlock = Omit<ScannedBlock, 'beats'>;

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
/** Of the slope's logarithm in one step, so that a minute of jolts does not become usual. */
const LARGEST_CHANGE = 0.3;
const FAR_STEPS = 3;
/** A lead whose slope is within this factor of its usual one still shows its own beats, and not a loose electrode. */
const USUAL_FACTOR = 2;
/** While another lead shows its own beats this plainly, the ventricles are not fibrillating. */
const PLAIN_BEATS = 0.56;

/** How a lead moves when it shows separate beats. */
class UsualBeats {
  private steps = 0;
  private logSlope = 0;
  private continuity = NaN;

  add(slope: number, continuity: number): void {
    this.steps = Math.min(MEMORY_STEPS, this.steps + 1);
    const change = Math.log(slope) - this.logSlope;
    this.logSlope += (this.steps === 1 ? change : clamp(change, -LARGEST_CHANGE, LARGEST_CHANGE)) / this.steps;
    this.continuity = this.steps === 1 ? continuity : this.continuity + (continuity - this.continuity) / this.steps;
  }

  slopeRatio(slope: number): number {
    return this.steps > 0 ? slope / Math.exp(this.logSlope) : 1;
  }

  continuityRise(continuity: number): number {
    return continuity - this.continuity;
  }
}

interface WatchedLead extends Activity {
  signal: Float32Array;
  usual: UsualBeats;
}

/** Picks out the steps in which a lead never rests, and describes them. Give it a recording's blocks in order. */
export class CandidateFinder {
  private readonly usual: UsualBeats[] = [];

  /** `visit` gets the step's number in the recording, and `CANDIDATE_FEATURES`, once for each restless lead. */
  scan({ signals, first, from, to }: SignalBlock, visit: (step: number, row: Float32Array) => void): void {
    const firstStep = Math.ceil(from / STEP) - FAR_STEPS;
    const steps = Math.ceil(to / STEP) + FAR_STEPS - firstStep;
    const offset = firstStep * STEP - first;
    const leads = Array.from(signals, (signal, index): WatchedLead => {
      const { continuity, slope } = measureActivity(signal, offset, steps);
      return { continuity, slope, signal, usual: (this.usual[index] ??= new UsualBeats()) };
    });
    for (let step = FAR_STEPS; step < steps - FAR_STEPS; step++) {
      for (const lead of leads) {
        if (!(lead.slope[step] > LEAST_SLOPE)) continue;
        if (lead.continuity[step] < LEAST_CONTINUITY) {
          lead.usual.add(lead.slope[step], lead.continuity[step]);
          continue;
        }
        const row = describeCandidate(lead, leads, step, offset);
        if (row) visit(firstStep + step, row);
      }
    }
  }
}

/** Nothing where another lead plainly shows its own beats. */
function describeCandidate(
  lead: WatchedLead,
  leads: readonly WatchedLead[],
  step: number,
  offset: number,
): Float32Array | undefined {
  let clearestOther = Infinity;
  for (const other of leads) {
    if (other !== lead && isWitness(other, step))
      clearestOther = Math.min(clearestOther, continuityAround(other, step, 1));
  }
  if (clearestOther < PLAIN_BEATS) return undefined;
  const { signal, usual, slope, continuity } = lead;
  const near = continuityAround(lead, step, 1);
  return new Float32Array(
    describeWaveform(signal, offset + step * STEP).concat(
      [slope[step], usual.slopeRatio(slope[step]), continuity[step], near, continuityAround(lead, step, FAR_STEPS)],
      [usual.continuityRise(near), clearestOther === Infinity ? near : clearestOther],
    ),
  );
}

/** The jolts of an electrode look like separate beats, and must not speak against what another lead shows. */
function isWitness({ slope, continuity, usual }: WatchedLead, step: number): boolean {
  const isUsual = Math.abs(Math.log(usual.slopeRatio(slope[step]))) < Math.log(USUAL_FACTOR);
  return slope[step] > LEAST_SLOPE && (isUsual || continuity[step] >= LEAST_CONTINUITY);
}

function continuityAround({ continuity }: Activity, step: number, reach: number): number {
  let sum = 0;
  let count = 0;
  for (let i = step - reach; i <= step + reach; i++) {
    if (Number.isNaN(continuity[i])) continue;
    sum += continuity[i];
    count++;
  }
  return sum / count;
}
