import type { BeatSeries, Stretch } from '../../beat-series';
import type { ScannedBlock } from '../../beats/scan';
import { clamp, firstAtOrAfter, forEachRun } from '../../numbers';
import { likeliestStates } from '../states';
import { atrialFibrillationModel, forEachIrregularStride, STRIDE } from './evidence';

const SHORTEST_EPISODE_SECONDS = 10;
const LONGEST_BRIDGE_SECONDS = 60;
/** Neighbouring judgements share most of their beats, so no beat's log odds count for more than this. */
const SUREST = 3;
/** A change of rhythm takes about six beats that leave no doubt. */
const SWITCH_COST = 6 * SUREST;
/** Added to the log odds, so that an episode goes on through the noise and ectopy that make the model doubt. */
const LENIENCE = 1.2;
/** A longer recording has many more chances of a false episode, so each must also have a core without this doubt. */
const SPOT_CHECK_SECONDS = 90;
const DOUBT = -0.5;
/** A sinus interval differs from the one before by less than this share. */
const STEADY = 0.06;

/** Finds atrial fibrillation. Give it a recording's blocks in order. */
export class AtrialWatch {
  private readonly logOdds: Float32Array[] = [];

  constructor(private readonly durationSeconds: number) {}

  see(block: ScannedBlock): void {
    const logOdds = new Float32Array(block.beats.seconds.length).fill(-Infinity);
    forEachIrregularStride(block, (from, row) =>
      logOdds.fill(atrialFibrillationModel.logOdds(row), from, from + STRIDE),
    );
    this.logOdds.push(logOdds);
  }

  /** Marks with 1 the beats in atrial fibrillation. None lies in an `excluded` stretch, and no episode spans one. */
  marks({ seconds, intervals }: BeatSeries, excluded: readonly Stretch[]): Uint8Array {
    const logOdds = new Float32Array(seconds.length);
    let offset = 0;
    for (const block of this.logOdds) {
      logOdds.set(block, offset);
      offset += block.length;
    }
    const states = (bias: number): Uint8Array => {
      const evidence = logOdds.map((value) => clamp(value + bias, -SUREST, SUREST));
      for (const { from, to } of excluded) {
        evidence.fill(-Infinity, firstAtOrAfter(seconds, from), firstAtOrAfter(seconds, to) + 1);
      }
      return likeliestStates(evidence, SWITCH_COST, (i) => seconds[i + 1] - seconds[i] > LONGEST_BRIDGE_SECONDS);
    };
    const isSinus = (i: number): boolean => logOdds[i] < 0 && Math.abs(intervals[i] / intervals[i - 1] - 1) < STEADY;
    const marks = states(LENIENCE);
    const cores = this.durationSeconds > SPOT_CHECK_SECONDS ? states(DOUBT) : undefined;
    forEachRun(
      marks.length,
      (index) => marks[index] === 1,
      (from, to) => {
        // The lenience is for the middle of an episode, and must not draw out its ends.
        while (from < to && isSinus(from)) marks[from++] = 0;
        while (from < to && isSinus(to - 1)) marks[--to] = 0;
        const isBrief = seconds[to - 1] - seconds[Math.max(0, from - 1)] < SHORTEST_EPISODE_SECONDS;
        if (isBrief || cores?.subarray(from, to).includes(1) === false) marks.fill(0, from, to);
      },
    );
    return marks;
  }
}
