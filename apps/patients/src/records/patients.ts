import { unitIdOf } from '@beatbox/access';
import type { PatientSummary } from '@beatbox/contracts';
import type { AuditedRecord, TenantTable } from '@beatbox/platform';
import { sql } from 'kysely';
import { type Patient, PatientEntity } from './patient.entity';

export const IDENTITY_FIELDS = ['mrn', 'firstName', 'lastName', 'dateOfBirth', 'sex'] as const;

export const Patients: TenantTable<Patient> = {
  entity: PatientEntity,
  noun: 'patient',
  audited,
  allows: (caller, patient) => caller.ability.can('view:patient', patient),
  // For the staff of labs this needs only the narrow index of each lab's patients.
  where(caller, table) {
    const labs = caller.onlyLabs?.filter((unitPath) => caller.ability.can('view:patient', { unitPath }));
    return labs?.length ? sql`lab_id in (${sql.join(labs.map(unitIdOf))})` : caller.reach('view:patient', table);
  },
};

export function audited({ id, unitPath }: Pick<PatientSummary, 'id' | 'unitPath'>): AuditedRecord {
  return { type: 'patient', id, unitPath, patientId: id };
}
