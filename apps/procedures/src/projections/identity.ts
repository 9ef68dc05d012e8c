import type { PatientState } from '@beatbox/contracts';
import { patientIndex } from '@beatbox/patient-search';
import { typedTables, type Work } from '@beatbox/platform';
import type { Identity } from '../procedure/procedure.entity';
import { PatientEntity } from './projection.entities';

export const IDENTITY_FIELDS = {
  firstName: 'first name',
  lastName: 'last name',
  mrn: 'record number',
  sex: 'sex',
  dateOfBirth: 'date of birth',
  dateOfBirthEstimated: 'whether the date of birth is estimated',
};
type Field = keyof typeof IDENTITY_FIELDS;

export function identityOf({
  id,
  mrn,
  firstName,
  lastName,
  dateOfBirth,
  dateOfBirthEstimated,
  sex,
}: Identity): Identity {
  return { id, mrn, firstName, lastName, dateOfBirth, ...(dateOfBirthEstimated && { dateOfBirthEstimated }), sex };
}

export function differences(before: Identity, after: Identity): Field[] {
  const [was, is] = [before, after].map(identityOf);
  return (Object.keys(IDENTITY_FIELDS) as Field[]).filter((field) => was[field] !== is[field]);
}

export interface KnownPatient {
  identity: Identity;
  version: number;
  mergedInto?: string | null;
}

/**
 * Stores a patient unless a later version is here, and returns the later of the two. It locks the row, so a correction
 * either finds a procedure that is being enrolled, or is found by it.
 */
export async function learnPatient(
  work: Work,
  patient: Omit<PatientState, 'survivor'> & Partial<PatientState>,
): Promise<KnownPatient> {
  const { id, version } = patient;
  const known = {
    version,
    identity: identityOf(patient),
    search: patientIndex(patient).search,
    merged_into: patient.survivor?.id ?? null,
    person_id: patient.personId,
  };
  await work.unscoped.rows(
    typedTables(PatientEntity)
      .insertInto('patients')
      .values({ id, ...known })
      .onConflict((row) => row.column('id').doUpdateSet(known).where('patients.version', '<', version)),
  );
  return work.unscoped.em.findOneOrFail(PatientEntity, id, { disableIdentityMap: true });
}
