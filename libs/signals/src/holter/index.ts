export { analyseHolter, type HolterAnalysis, type HolterOptions } from './analyse';
export { readBeats } from './beat-file';
export * from './editing';
export { followRhythm, type Rhythm } from './rhythm';
export { classOfCode } from './beat-series';
export * as rhythmTraining from './rhythm/training';
