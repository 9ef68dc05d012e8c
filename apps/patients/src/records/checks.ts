import type { Lab, PatientDetails } from '@beatbox/contracts';
import { type Call, conflict, invalid, typedTables } from '@beatbox/platform';
import { sql } from 'kysely';
import { type Patient, PatientEntity } from './patient.entity';

export const MRN_TAKEN = 'Another patient of this lab already has this record number (mrn), or had it before a merge.';

/** The lab's rules for Medicare and insurance. A field that is not given is not looked at. */
export function checkCover({ medicare, insurance }: Partial<PatientDetails>, lab: Lab): void {
  if (medicare && lab.country !== 'AU') throw invalid('medicare', 'Only for a lab in Australia');
  if (insurance && lab.country !== 'US') throw invalid('insurance', 'Only for a lab in the United States');
  if (medicare === null && lab.country === 'AU' && lab.requireMedicare) {
    throw invalid('medicare', 'This lab needs a Medicare card, or noCard for a patient who has none');
  }
}

/** The unique index tells apart numbers that only look the same. */
export async function checkRecordNumber(
  call: Call,
  { id, labId, mrn }: Pick<Patient, 'id' | 'labId' | 'mrn'>,
): Promise<void> {
  const taken = await call.unscoped.row(
    typedTables(PatientEntity)
      .selectFrom('patients')
      .select('id')
      .where(sql<boolean>`plain_mrn(mrn) = plain_mrn(${mrn})`)
      .where('lab_id', '=', labId)
      .where('id', '<>', id)
      .limit(1),
  );
  if (taken) throw conflict('mrn-taken', MRN_TAKEN);
}

export function checkLifespan({ dateOfBirth, details: { dateOfDeath } }: Patient): void {
  if (dateOfDeath && dateOfDeath < dateOfBirth) throw invalid('dateOfDeath', 'Must not be before the date of birth');
}

export function checkNotMerged({ mergedInto }: Patient): void {
  if (mergedInto) throw conflict('merged', `This record was merged into the patient ${mergedInto}. Use that one.`);
}
