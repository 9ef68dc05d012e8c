import type { PatientEvent } from '@beatbox/contracts';
import type { Call } from '@beatbox/platform';
import { isDeepStrictEqual } from 'node:util';
import type { Patient } from '../records/patient.entity';
import { IDENTITY_FIELDS } from '../records/patients';
import { HistoryEntity } from './history.entity';

type Values = Record<string, unknown>;
type Entry = Pick<PatientEvent, 'action'> & Partial<Pick<PatientEvent, 'reason' | 'otherId' | 'changes'>>;

export function valuesOf(patient: Patient): Values {
  return { ...Object.fromEntries(IDENTITY_FIELDS.map((field) => [field, patient[field]])), ...patient.details };
}

export function changesBetween(before: Values, after: Values): PatientEvent['changes'] {
  return Object.keys(after)
    .map((field) => ({ field, before: before[field] ?? null, after: after[field] ?? null }))
    .filter((change) => (change.before || change.after) && !isDeepStrictEqual(change.before, change.after));
}

/** Ends a change to a locked patient: counts it, and keeps what it was and who made it. */
export function remember(call: Call, patient: Patient, { changes = [], ...entry }: Entry): void {
  Object.assign(patient, { version: patient.version + 1, updatedAt: new Date() });
  if (entry.action === 'edit' && changes.length === 0) return;
  const { id: patientId, version, updatedAt: at } = patient;
  call.unscoped.em.create(HistoryEntity, { ...entry, changes, patientId, version, at, actor: call.caller.actor });
}
