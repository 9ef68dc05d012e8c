import {
  DEFAULT_TRIAGE_THRESHOLDS,
  FIRST_ANALYSIS_VERSION,
  type HolterCriteria,
  type HolterFindings,
  type HolterSuggestion,
  notAssessedBy,
} from '@beatbox/contracts';
import { NOT_ASSESSED_NAMES } from './names';

/** What the analysis counted, in its own numbers. */
export function describeCriteria(criteria: HolterCriteria): string {
  const { pauseSeconds, bradycardiaBelow, tachycardiaAbove, episodeSeconds, rateLimits, triageThresholds } = criteria;
  return [
    `Pause: ${pauseSeconds} s or more between beats.`,
    `Bradycardia: under ${bradycardiaBelow} bpm, and tachycardia: over ${tachycardiaAbove} bpm, for ${episodeSeconds} s or more.`,
    `Run: ${criteria.runBeats} or more ectopic beats in a row.`,
    ...(triageThresholds
      ? [
          `Sustained: a run over ${tachycardiaAbove} bpm for ${triageThresholds.ventricularTachycardiaSeconds} s if ventricular (VT), or ${triageThresholds.supraventricularTachycardiaSeconds} s if supraventricular (SVT).`,
        ]
      : []),
    `Minimum and maximum rates are means over at least ${criteria.rateWindowSeconds} s, so a short run can be faster.`,
    `The lab’s limits are ${rateLimits.low} and ${rateLimits.high} bpm.`,
  ].join(' ');
}

export function describeFlags(suggestions: readonly HolterSuggestion[], criteria?: HolterCriteria): string {
  const limit = (side: 'low' | 'high'): string => (criteria ? ` of ${criteria.rateLimits[side]} bpm` : '');
  const thresholds = criteria?.triageThresholds ?? DEFAULT_TRIAGE_THRESHOLDS;
  const names: Record<HolterSuggestion, string> = {
    'ventricular-fibrillation': 'ventricular fibrillation or flutter',
    asystole: 'asystole',
    'asystole-or-lead-off': 'asystole or lead-off',
    'sustained-ventricular-tachycardia': 'sustained ventricular tachycardia',
    'critical-pause': `pause of ${thresholds.criticalPauseSeconds} s or more`,
    'long-pause': `pause over ${criteria?.longPauseSeconds ?? thresholds.longPauseSeconds} s`,
    'ventricular-run': 'ventricular run',
    'rate-below-limit': `rate below the lab’s limit${limit('low')}`,
    'rate-above-limit': `rate above the lab’s limit${limit('high')}`,
    'av-block': 'AV block',
    // Older findings have this one flag for both.
    'atrial-fibrillation': `atrial fibrillation${suggestions.includes('atrial-flutter') ? '' : ' or flutter'}`,
    'atrial-flutter': 'atrial flutter',
    'sustained-supraventricular-tachycardia': 'sustained supraventricular tachycardia',
    'ventricular-burden': `ventricular burden over ${thresholds.ventricularBurdenPercent}%`,
  };
  return `${suggestions.map((suggestion) => names[suggestion]).join('; ')}.`;
}

/** So that nobody reads the report's silence on these as normal. */
export function describeLimits({ analysisVersion = FIRST_ANALYSIS_VERSION, notAssessed }: HolterFindings): string {
  const names = (notAssessed ?? notAssessedBy(analysisVersion)).map((subject) => NOT_ASSESSED_NAMES[subject]);
  return `Not assessed by the analysis (version ${analysisVersion}): ${names.join(', ')}.`;
}
