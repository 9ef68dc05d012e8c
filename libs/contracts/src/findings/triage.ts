import { z } from 'zod';

export const TriageThresholds = z
  .strictObject({
    criticalPauseSeconds: z.number().min(3).max(30).describe('A pause this long is critical'),
    ventricularTachycardiaSeconds: z.int().min(5).max(60).describe('A fast run this long is sustained, and critical'),
    longPauseSeconds: z.number().min(2).max(10).describe('A longer pause is notable'),
    supraventricularTachycardiaSeconds: z
      .int()
      .min(5)
      .max(600)
      .describe('A fast run this long is sustained, and notable'),
    ventricularBurdenPercent: z.number().min(1).max(50).describe('A greater share of ventricular beats is notable'),
    atrialFibrillationSeconds: z.int().min(0).max(86_400).describe('More fibrillation and flutter in all is notable'),
  })
  .meta({ id: 'TriageThresholds' });
export type TriageThresholds = z.infer<typeof TriageThresholds>;

export const DEFAULT_TRIAGE_THRESHOLDS: TriageThresholds = {
  criticalPauseSeconds: 6,
  ventricularTachycardiaSeconds: 30,
  longPauseSeconds: 3,
  supraventricularTachycardiaSeconds: 30,
  ventricularBurdenPercent: 10,
  atrialFibrillationSeconds: 0,
};

/** A silence is among them until a person has said that a lead was off. */
export const CRITICAL_SUGGESTIONS = [
  'ventricular-fibrillation',
  'asystole',
  'asystole-or-lead-off',
  'sustained-ventricular-tachycardia',
  'critical-pause',
] as const;

/** Findings list theirs in this order, the critical ones first. */
export const HolterSuggestion = z.enum([
  ...CRITICAL_SUGGESTIONS,
  'long-pause',
  'ventricular-run',
  'rate-below-limit',
  'rate-above-limit',
  'av-block',
  'atrial-fibrillation',
  'atrial-flutter',
  'sustained-supraventricular-tachycardia',
  'ventricular-burden',
]);
export type HolterSuggestion = z.infer<typeof HolterSuggestion>;

export const Triage = z.enum(['critical', 'notable', 'routine']).describe('The tier of the most serious suggestion');
export type Triage = z.infer<typeof Triage>;

export const isCritical = (suggestion: HolterSuggestion): boolean =>
  CRITICAL_SUGGESTIONS.some((critical) => critical === suggestion);

export function triageOf(suggestions: readonly HolterSuggestion[]): Triage {
  if (suggestions.some(isCritical)) return 'critical';
  return suggestions.length > 0 ? 'notable' : 'routine';
}
