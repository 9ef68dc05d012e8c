import { allOf, type Condition } from '@beatbox/access/sql';
import { type Patient as Shown, PatientDetails } from '@beatbox/contracts';
import { type Call, fillIn, typedTables } from '@beatbox/platform';
import { sql } from 'kysely';
import { PatientEntity } from '../records/patient.entity';
import { Patients } from '../records/patients';

export type Found = Shown & { sortName: string };

const ROWS = typedTables(PatientEntity)
  .selectFrom('patients')
  .select(['id', 'lab_id as labId', 'unit_path as unitPath', 'mrn', 'first_name as firstName', 'last_name as lastName'])
  .select(['date_of_birth as dateOfBirth', 'sex', 'details', 'sort_name as sortName', 'version'])
  .select(['created_at as createdAt', 'updated_at as updatedAt', 'date_of_birth_estimated as dateOfBirthEstimated'])
  .select(sql<Shown['mergedRecords']>`coalesce(merged_records, '[]')`.as('mergedRecords'))
  .orderBy('sort_name')
  .orderBy('id');

/** As a list of the few that are merged, so that a lab's narrow index still serves a search alone. */
export const NOT_MERGED: Condition = sql`id not in (select id from patients where merged_into is not null)`;

/** The first nine digits of the Medicare number. The tenth counts a card's replacements. */
export const CARD = sql<string>`left(details #>> '{medicare,number}', 9)`;

/** The ids of a patient's own record and of all that are merged or linked with it. Only the caller's rows can match. */
export function recordsOf(id: string): Condition {
  const own = sql`id = ${id} or merged_into = ${id}`;
  return sql`id = any(array(
    select id from patients where ${own}
    union select coalesce(merged_into, id) from patients
    where person_id = any(array(select person_id from patients where ${own}))))`;
}

/** Patients whom the caller may view, in the order of their names. */
export async function viewablePatients(call: Call, condition: Condition, limit: number): Promise<Found[]> {
  const rows = await call.repository(Patients).rows(ROWS.where(allOf([condition])).limit(limit));
  return rows.map(({ details, ...row }) => ({ ...row, ...fillIn(PatientDetails, details) }));
}
