import { unitIdOf } from '@beatbox/access';
import type { Answer, getPatient, PatientState, PatientSummary } from '@beatbox/contracts';
import type { AuditedRecord, Call, TenantTable } from '@beatbox/platform';
import { sql } from 'kysely';
import { type Patient, PatientEntity } from './patient.entity';

export const IDENTITY_FIELDS = ['mrn', 'firstName', 'lastName', 'dateOfBirth', 'dateOfBirthEstimated', 'sex'] as const;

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

/** The patient that an id leads to. */
export async function findSurvivor(call: Call, id: string): Promise<Patient> {
  const patient = await call.repository(Patients).find({ id });
  return patient.mergedInto ? call.repository(Patients).find({ id: patient.mergedInto }) : patient;
}

export function stateOf(patient: Patient, survivor?: Patient | null): PatientState {
  return { ...patient, personId: patient.personId ?? null, survivor: survivor ? stateOf(survivor) : null };
}

export function present(patient: Patient): Answer<typeof getPatient> & PatientSummary {
  return { ...patient, ...patient.details, mergedRecords: patient.mergedRecords ?? [] };
}
