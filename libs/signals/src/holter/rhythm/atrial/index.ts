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
const LENIENCE = 1.05;
/** A longer recording has many more chances of a false episode, so each must also have a core without this doubt. */
const SPOT_CHECK_SECONDS = 90;
const DOUBT = -0.5;
/** A sinus interval differs from the one before by less than this share. */
const STEADY = 0.06;
/** How far an end may be moved. */
const END_SECONDS = 6;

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

  /** Marks with 1 the beats in atrial fibrillation. No episode spans an `excluded` stretch. */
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
    const episodes = states(LENIENCE);
    const cores = this.durationSeconds > SPOT_CHECK_SECONDS ? states(DOUBT) : episodes;
    const isUneven = (i: number): boolean => Math.abs(intervals[i] / intervals[i - 1] - 1) > STEADY;
    // The model sees too many beats at once to place an end. It lies where the beats fall back into step.
    const placeEnd = (beat: number, outwards: 1 | -1): number => {
      const start = seconds[beat];
      const isNear = (i: number): boolean => Math.abs(seconds[i] - start) < END_SECONDS;
      while (isNear(beat - outwards) && logOdds[beat] < 0 && !isUneven(beat)) beat -= outwards;
      while (isNear(beat + outwards) && (isUneven(beat + outwards) || isUneven(beat + 2 * outwards))) beat += outwards;
      return beat;
    };
    const marks = new Uint8Array(seconds.length);
    forEachRun(
      episodes.length,
      (index) => episodes[index] === 1,
      (from, to) => {
        const [first, last] = [placeEnd(from, -1), placeEnd(to - 1, 1)];
        const isBrief = seconds[last] - seconds[Math.max(0, first - 1)] < SHORTEST_EPISODE_SECONDS;
        if (!isBrief && cores.subarray(from, to).includes(1)) marks.fill(1, first, last + 1);
      },
    );
    return marks;
  }
}
