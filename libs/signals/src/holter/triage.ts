import { type HolterFindings, HolterSuggestion, triageOf } from '@beatbox/contracts';
import type { Basis } from './study';

type Verdict = 'suggestions' | 'triage';

/** What deserves an early look, by the figures and the lab's thresholds alone. */
export function triage(
  figures: Omit<HolterFindings, Verdict>,
  { rateLimits, triageThresholds: limits }: Basis,
): Pick<HolterFindings, Verdict> {
  const { heartRate, ventricular, supraventricular, atrialFibrillation, atrialFlutter } = figures;
  const has = (found?: { episodes: number }): boolean => (found?.episodes ?? 0) > 0;
  const longestPause = figures.pauses.longestSeconds ?? 0;
  const atrialSeconds = atrialFibrillation.totalSeconds + (atrialFlutter?.totalSeconds ?? 0);
  const isAtrialNotable = atrialSeconds > limits.atrialFibrillationSeconds;
  const raised: Record<HolterSuggestion, boolean> = {
    'ventricular-fibrillation': has(figures.ventricularFibrillation),
    asystole: has(figures.asystole),
    'asystole-or-lead-off': has(figures.asystoleOrLeadOff),
    'sustained-ventricular-tachycardia': has(ventricular.sustainedTachycardia),
    'critical-pause': longestPause >= limits.criticalPauseSeconds,
    'long-pause': longestPause > limits.longPauseSeconds,
    'ventricular-run': ventricular.runs > 0,
    'rate-below-limit': heartRate.mean > 0 && heartRate.min < rateLimits.low,
    'rate-above-limit': heartRate.max > rateLimits.high,
    'av-block': has(figures.avBlock),
    'atrial-fibrillation': isAtrialNotable && atrialFibrillation.totalSeconds > 0,
    'atrial-flutter': isAtrialNotable && has(atrialFlutter),
    'sustained-supraventricular-tachycardia': has(supraventricular.sustainedTachycardia),
    'ventricular-burden': ventricular.burdenPercent > limits.ventricularBurdenPercent,
  };
  const suggestions = HolterSuggestion.options.filter((suggestion) => raised[suggestion]);
  return { suggestions, triage: triageOf(suggestions) };
}
