import type { Condition } from '@beatbox/access/sql';
import type { Work } from '@beatbox/platform';
import { sql } from 'kysely';
import { PatientEntity } from './projection.entities';

/** A recorder may have been set up under the number of a record that was merged since. */
export async function mergedNumbersOf(work: Work, id: string): Promise<string[]> {
  const merged = await work.unscoped.em.find(PatientEntity, { mergedInto: id }, { disableIdentityMap: true });
  return merged.map(({ identity }) => identity.mrn);
}

// In these conditions `p` is the table of procedures.

/** The id may be that of a merged record. */
export function ofPatient(id: string): Condition {
  return sql`p.patient_id = coalesce((select merged_into from patients where id = ${id}), ${id})`;
}

/** Of the patient, or of a record that is linked to theirs or to one that was merged into it. */
export function ofPerson(id: string): Condition {
  return sql`p.patient_id = any(${id}::uuid || array(
    select coalesce(merged_into, id) from patients
    where person_id = any(array(select person_id from patients where id = ${id} or merged_into = ${id}))))`;
}
