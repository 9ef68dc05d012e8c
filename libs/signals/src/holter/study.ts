import {
  DEFAULT_RATE_LIMITS,
  DEFAULT_TRIAGE_THRESHOLDS,
  FIRST_ANALYSIS_VERSION,
  type HolterFindings,
  type HolterSymptom,
  type RateLimits,
  type StripChoice,
  type TriageThresholds,
} from '@beatbox/contracts';
import type { Annotations } from './annotations';
import { unmarked } from './counted';
import { firstTemplates } from './editing/grouping';
import { round } from './numbers';
import { tidyStretches } from './stretches';

export type Symptom = Pick<HolterSymptom, 'seconds' | 'text' | 'source'>;

/** What was settled when a recording was analysed, and no edit changes. */
export interface Basis {
  durationSeconds: number;
  leads: string[];
  rateLimits: RateLimits;
  triageThresholds: TriageThresholds;
  /** Minutes past the hour at the first sample, so that the hourly rows follow the clock. */
  startMinuteOfHour: number;
  analysisVersion: string;
  symptomsLeftOut?: number;
}

/** A recording's annotations as the analysis or the last edit left them: tidy, and timed in whole milliseconds. */
export interface Study extends Annotations {
  basis: Basis;
  /** In time order. */
  symptoms: Symptom[];
  /** Null for the defaults. */
  strips: StripChoice[] | null;
  /** Each beat's place among those that the analysis found, and so among the traits; -1 for one that a person added. */
  origins: Int32Array;
  /** A person has set the rhythm of the whole recording at once, so no episode can be left that has no stretch. */
  rhythmsReplaced: boolean;
}

export function startStudy({ beats, stretches, traits }: Annotations, basis: Basis, symptoms: Symptom[] = []): Study {
  const { classes, paced, noise } = beats;
  const seconds = beats.seconds.map((at) => round(at, 3));
  return {
    ...{ basis, symptoms, traits, ...unedited(seconds.length) },
    beats: { seconds, classes, paced, noise, templates: firstTemplates(beats, traits) },
    stretches: tidyStretches(stretches, basis.durationSeconds),
  };
}

export function unedited(count: number): Pick<Study, 'strips' | 'origins' | 'rhythmsReplaced'> {
  return { strips: null, origins: unmarked(new Uint8Array(count)), rhythmsReplaced: false };
}

/** Findings state all of their basis, so an edit works by the lab's settings as they were for the analysis. */
export function basisOf(findings: HolterFindings): Basis {
  const { durationSeconds, leads, criteria, hourly, symptomsLeftOut } = findings;
  return {
    ...{ durationSeconds, leads, symptomsLeftOut },
    rateLimits: criteria?.rateLimits ?? DEFAULT_RATE_LIMITS,
    triageThresholds: criteria?.triageThresholds ?? DEFAULT_TRIAGE_THRESHOLDS,
    startMinuteOfHour: 60 - (hourly.at(1)?.seconds ?? 3600) / 60,
    analysisVersion: findings.analysisVersion ?? FIRST_ANALYSIS_VERSION,
  };
}
