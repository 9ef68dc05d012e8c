import {
  DEFAULT_TRIAGE_THRESHOLDS,
  type HolterFindings,
  type RateLimits,
  type Strip,
  type TriageThresholds,
} from '@beatbox/contracts';
import { RecordingError, type Recording } from '../recording';
import { encodeBeats } from './beat-file';
import { derive, type Derived } from './derive';
import { encodeAnnotations } from './editing/study-files';
import { round } from './numbers';
import { followRhythm } from './rhythm';
import { cutStrips } from './strips';
import { startStudy, type Study } from './study';
import { buttonPresses } from './symptoms';
import { ANALYSIS_VERSION } from './version';

export interface HolterOptions {
  rateLimits: RateLimits;
  triageThresholds?: TriageThresholds;
  /** Minutes past the hour at the first sample, so that the hourly rows follow the clock. */
  startMinuteOfHour?: number;
}

export interface HolterAnalysis {
  findings: HolterFindings;
  /** Every counted beat, to be stored as a file and paged with `readBeats`. */
  beats: Uint8Array;
  /** The file that edits start from. */
  annotations: Uint8Array;
  strips: Strip[];
}

const SHORTEST_SECONDS = 8;
/** A steady tone, such as a test signal, has peaks but no quiet between them. */
const MOST_NOISE = 60;

/** Analyses a Holter recording of any length in bounded memory. It keeps a core busy, so call it in a worker. */
export async function analyseHolter(recording: Recording, options: HolterOptions): Promise<HolterAnalysis> {
  if (recording.sampleCount < SHORTEST_SECONDS * recording.sampleRate) {
    throw new RecordingError(
      `The recording is too short: a Holter analysis needs at least ${SHORTEST_SECONDS} seconds.`,
    );
  }
  const study = await studyOf(recording, options);
  const derived = derive(study);
  if (derived.findings.triage !== 'critical' && !hasRate(derived)) {
    throw new RecordingError('No heartbeats could be followed: every lead is flat, disconnected or too noisy.');
  }
  return {
    findings: derived.findings,
    beats: encodeBeats(derived.beats),
    annotations: encodeAnnotations(study),
    strips: await cutStrips(recording, derived),
  };
}

/** What the analysis finds in the signal, before any figure is derived from it. */
export async function studyOf(recording: Recording, options: HolterOptions): Promise<Study> {
  const { rateLimits, triageThresholds = DEFAULT_TRIAGE_THRESHOLDS, startMinuteOfHour = 0 } = options;
  const durationSeconds = round(recording.sampleCount / recording.sampleRate, 3);
  const { symptoms, leftOut } = buttonPresses((await recording.annotations?.()) ?? [], durationSeconds);
  const basis = {
    ...{ durationSeconds, rateLimits, triageThresholds, startMinuteOfHour },
    leads: [...recording.leads],
    analysisVersion: ANALYSIS_VERSION,
    symptomsLeftOut: leftOut,
  };
  return startStudy(await followRhythm(recording), basis, symptoms);
}

function hasRate({ beats, rates }: Derived): boolean {
  return rates.some((rate, i) => rate > 0 && beats.noise[i] <= MOST_NOISE);
}
