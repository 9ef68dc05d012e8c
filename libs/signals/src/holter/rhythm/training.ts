// What `npm run train` needs, to give the rhythm models the very features that they get in the product.
export { atrialFibrillationModel, forEachIrregularStride, irregularRhythmModel, STRIDE } from './atrial/evidence';
export { Timing } from './atrial/timing';
export { ventricularFibrillationModel } from './ventricular';
export { STEP_SECONDS } from './ventricular/activity';
export { CandidateFinder } from './ventricular/candidates';
export { RATE, readBlock } from '../beats/block';
export { scanRecording } from '../beats/scan';
export { CLASS_CODES } from '../beat-series';
