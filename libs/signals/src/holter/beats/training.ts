// What `npm run train` needs of the beat analysis.
export { beatModel } from './artefacts';
export { RATE as ANALYSIS_RATE } from './block';
export { peakModel } from './detect';
export { pacedModel } from './paced';
export { scanRecording } from './scan';
export { supraventricularModel } from './supraventricular';
export { mayBeEarly, measureTiming, prematureModel } from './timing';
export { ventricularModel } from './ventricular';
