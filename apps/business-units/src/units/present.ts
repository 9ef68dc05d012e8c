import { DEFAULT_RATE_LIMITS, DEFAULT_TRIAGE_THRESHOLDS } from '@beatbox/contracts';
import type { Settings, Unit } from './unit.entity';

const DEFAULTS: Required<Settings> = {
  timeZone: 'UTC',
  address: null,
  phone: null,
  processingCentreId: null,
  abpThresholds: 'european',
  rateLimits: DEFAULT_RATE_LIMITS,
  triageThresholds: DEFAULT_TRIAGE_THRESHOLDS,
  requireMedicare: false,
  requireReview: false,
  freshLoginMinutes: null,
  conclusionPhrases: [],
  closed: false,
  contactEmails: [],
  requireTotp: false,
};

export type PresentedUnit = Unit & Required<Settings> & { parentId: string | null; hasLogo: boolean };

/** A unit with the fields of every level. The reply's schema keeps those of its own. */
export function present(unit: Unit): PresentedUnit {
  return { ...DEFAULTS, ...unit.settings, ...unit, parentId: unit.parentId ?? null, hasLogo: Boolean(unit.logo) };
}
