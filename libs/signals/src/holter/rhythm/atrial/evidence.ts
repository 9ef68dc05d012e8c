import { Model } from '../../../learning';
import fibrillationTrees from '../../../learning/models/atrial-fibrillation.generated';
import timingTrees from '../../../learning/models/irregular-rhythm.generated';
import type { ScannedBlock } from '../../beats/scan';
import { Timing, TIMING_FEATURES } from './timing';
import { AtrialWaves, WAVE_FEATURES } from './waves';

const CLASSES = ['other', 'atrial fibrillation'];
/** Judges by the timing alone, and so can learn from recordings of which only the labels are public. */
export const irregularRhythmModel = new Model('irregular-rhythm', TIMING_FEATURES, CLASSES, timingTrees);
/**
 * Judges by the timing and the waves. The first model's verdict takes the place of the share of conducted beats, from
 * which this one would learn that ventricular ectopy rules fibrillation out, as few of its patients have both.
 */
export const atrialFibrillationModel = new Model(
  'atrial-fibrillation',
  ['irregularRhythm', ...TIMING_FEATURES.slice(1), ...WAVE_FEATURES],
  CLASSES,
  fibrillationTrees,
);

/** One judgement serves this many beats. */
export const STRIDE = 6;
/** Where the timing gives lower log odds, the waves are not looked at. */
const LEAST_IRREGULAR = -5;
const MEDIAN = TIMING_FEATURES.indexOf('median');

/** Calls `visit` with the features of `atrialFibrillationModel` for each stride of beats whose timing is irregular. */
export function forEachIrregularStride(block: ScannedBlock, visit: (from: number, row: Float32Array) => void): void {
  const timing = new Timing(block.beats);
  const count = block.beats.seconds.length;
  let waves: AtrialWaves | undefined;
  for (let from = 0; from < count; from += STRIDE) {
    const centre = Math.min(count - 1, from + STRIDE / 2);
    const features = timing.describe(centre);
    if (!features) continue;
    const row = new Float32Array(atrialFibrillationModel.features.length);
    row.set(features);
    row[0] = irregularRhythmModel.logOdds(row);
    if (row[0] < LEAST_IRREGULAR) continue;
    waves ??= new AtrialWaves(block, timing.intervals);
    row.set(waves.describe(centre, features[MEDIAN]), features.length);
    visit(from, row);
  }
}
