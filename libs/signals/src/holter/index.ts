export { analyseHolter, studyOf, type HolterAnalysis, type HolterOptions } from './analyse';
export { readBeats } from './beat-file';
export { beatAt } from './counted';
export { derive } from './derive';
export * from './editing';
export { followRhythm, type Rhythm } from './rhythm';
export { classOfCode } from './beat-series';
export * as rhythmTraining from './rhythm/training';
export * from './beats/training';
