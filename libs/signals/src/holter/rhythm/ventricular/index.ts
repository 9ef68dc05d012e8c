import { Model } from '../../../learning';
import trees from '../../../learning/models/ventricular-fibrillation.generated';
import { CLASS_CODES, type BeatSeries, type Stretch } from '../../beat-series';
import { PAUSE_SECONDS } from '../../beats/block';
import type { ScannedBlock } from '../../beats/scan';
import { clamp, firstAtOrAfter, forEachRun } from '../../numbers';
import { likeliestStates } from '../states';
import { STEP_SECONDS } from './activity';
import { CANDIDATE_FEATURES, CandidateFinder } from './candidates';
import { withoutSpikes } from './spikes';

export const ventricularFibrillationModel = new Model(
  'ventricular-fibrillation',
  CANDIDATE_FEATURES,
  ['other', 'ventricular fibrillation or flutter'],
  trees,
);

/** A step's log odds count within these limits. A shock or a clipped swing must not end an episode. */
const SUREST = 4;
const SUREST_AGAINST = -2;
/** An episode pays this twice, so that it takes three steps that leave little doubt, or more that leave some. */
const SWITCH_COST = 4.5;
/** Added to the log odds: a little, since a miss is worse than a false alarm, or more, for a mere suspicion. */
const CAUTION = 0.3;
const SUSPICION = 1.5;
/**
 * Added within a few steps of a ventricular run at 150 a minute, which noise seldom gives. Ten seconds of flutter fill
 * only three windows, and would otherwise be named only if none of them left any doubt.
 */
const FAST_RUN = { logOdds: 1, steps: 2, intervalSeconds: 0.4 };
const MARGIN_SECONDS = 10;
/** A longer pause is critical whatever it is called. */
const BRIEF_PAUSE_SECONDS = 8;

/** Finds ventricular fibrillation and flutter from the signal alone. Give it a recording's blocks in order. */
export class VentricularWatch {
  private readonly candidates = new CandidateFinder();
  private readonly underSpikes = new CandidateFinder();
  /** For each step, the log odds in the lead that looks most like it. Another may be off, or hold only noise. */
  private readonly logOdds: Float32Array;

  constructor(private readonly durationSeconds: number) {
    this.logOdds = new Float32Array(Math.ceil(durationSeconds / STEP_SECONDS)).fill(-Infinity);
  }

  /** A pacemaker may go on firing through fibrillation, and its spikes then pass for separate beats. */
  see(block: ScannedBlock): void {
    const weigh = (step: number, row: Float32Array): void => {
      this.logOdds[step] = Math.max(this.logOdds[step], ventricularFibrillationModel.logOdds(row));
    };
    this.candidates.scan(block, weigh);
    if (block.beats.paced.includes(1))
      this.underSpikes.scan({ ...block, signals: block.signals.map(withoutSpikes) }, weigh);
  }

  episodes(beats: BeatSeries): Stretch[] {
    return this.stretches(beats, CAUTION);
  }

  /** The episodes, what came near to being one, and the time around both. Nothing there is atrial fibrillation. */
  suspicions(beats: BeatSeries): Stretch[] {
    return this.stretches(beats, SUSPICION).map(({ from, to }) => ({
      from: from - MARGIN_SECONDS,
      to: to + MARGIN_SECONDS,
    }));
  }

  private stretches(beats: BeatSeries, bias: number): Stretch[] {
    const support = supportOfRuns(beats, this.logOdds.length);
    const evidence = this.logOdds.map((logOdds, step) => clamp(logOdds + bias + support[step], SUREST_AGAINST, SUREST));
    const states = likeliestStates(evidence, SWITCH_COST);
    const episodes: Stretch[] = [];
    forEachRun(
      states.length,
      (step) => states[step] === 1,
      (from, to) => episodes.push({ from: from * STEP_SECONDS, to: Math.min(this.durationSeconds, to * STEP_SECONDS) }),
    );
    return episodes.filter((episode) => !isBriefPause(episode, beats));
  }
}

/** The scan loses many of the waves of a flutter, but seldom all of those with which it starts or ends. */
function supportOfRuns({ seconds, classes, intervals }: BeatSeries, steps: number): Float32Array {
  const { V } = CLASS_CODES;
  const support = new Float32Array(steps);
  for (let i = classes.indexOf(V); i >= 0; i = classes.indexOf(V, i + 1)) {
    const isFast = Math.max(intervals[i], intervals[i + 1]) < FAST_RUN.intervalSeconds;
    if (!isFast || classes[i - 1] !== V || classes[i + 1] !== V) continue;
    const step = Math.floor(seconds[i] / STEP_SECONDS);
    support.fill(FAST_RUN.logOdds, Math.max(0, step - FAST_RUN.steps), step + FAST_RUN.steps + 1);
  }
  return support;
}

/** In a pause, coarse atrial waves are all that is left to see. The scan has found that they were there before it. */
function isBriefPause({ from, to }: Stretch, { seconds, intervals }: BeatSeries): boolean {
  const interval = intervals[firstAtOrAfter(seconds, (from + to) / 2)];
  return interval >= PAUSE_SECONDS && interval < BRIEF_PAUSE_SECONDS && to - from < interval + 2 * STEP_SECONDS;
}
