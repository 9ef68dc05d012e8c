import type { Permission } from '@beatbox/access';
import type { Schemas } from '@beatbox/client';
import type { Tone } from '../ui/layout';

export type Summary = Schemas['ProcedureSummary'];
export type Procedure = Schemas['Procedure'];
export type ProcedureType = Schemas['ProcedureType'];
export type Status = Schemas['ProcedureStatus'];

export const TYPE_NAMES: Record<ProcedureType, string> = { holter: 'Holter', ecg: 'ECG', abp: 'ABP' };
export const TYPES = Object.keys(TYPE_NAMES) as ProcedureType[];

export const VIEW_PROCEDURES = TYPES.map((type): Permission => `view-${type}:procedure`);
export const ENROL: Record<ProcedureType, Permission> = {
  holter: 'enrol-on-device-holter:procedure',
  ecg: 'create:procedure',
  abp: 'create:procedure',
};

/** In the order of the work. */
export const STATUS_TONES: Record<Status, Tone> = {
  enrolled: 'grey',
  'data-received': 'blue',
  'sent-for-analysis': 'grey',
  'analysis-failed': 'red',
  analysed: 'blue',
  unreviewed: 'blue',
  'sent-for-review': 'violet',
  reviewed: 'blue',
  finalised: 'green',
  'repeat-requested': 'amber',
  'repeat-received': 'grey',
  rejected: 'grey',
  retracted: 'red',
};
export const STATUSES = Object.keys(STATUS_TONES) as Status[];
export const REPORTABLE: Status[] = ['analysed', 'unreviewed', 'reviewed'];

export const SUGGESTIONS: Record<Summary['suggestions'][number], string> = {
  'ventricular-fibrillation': 'Ventricular fibrillation',
  asystole: 'Asystole',
  'asystole-or-lead-off': 'Asystole or lead-off',
  'sustained-ventricular-tachycardia': 'Sustained VT',
  'critical-pause': 'Very long pause',
  'long-pause': 'Long pause',
  'ventricular-run': 'Ventricular run',
  'rate-below-limit': 'Slow rate',
  'rate-above-limit': 'Fast rate',
  'av-block': 'AV block',
  'atrial-fibrillation': 'Atrial fibrillation',
  'atrial-flutter': 'Atrial flutter',
  'sustained-supraventricular-tachycardia': 'Sustained SVT',
  'ventricular-burden': 'High ventricular burden',
};

export const reportHref = ({ id }: { id: string }): string => `/procedures/${id}`;

export function allows({ allowedActions }: Summary, action: Schemas['ProcedureAction']): boolean {
  return allowedActions.includes(action);
}

export function sentTo(addresses: string[]): string {
  if (addresses.length > 0) return `Mailed to ${addresses.join(', ')}.`;
  return 'Nobody was mailed: this lab has no contact address and no admin. Tell the referring doctor yourself.';
}

export function signatureLine({ title, name, providerNumber }: Omit<Schemas['Signature']['signer'], 'id'>): string {
  return [title, name, providerNumber && `(provider number ${providerNumber})`].filter(Boolean).join(' ');
}
