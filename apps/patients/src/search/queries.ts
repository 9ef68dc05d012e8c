import type { Condition } from '@beatbox/access/sql';
import { type Patient as Shown, PatientDetails } from '@beatbox/contracts';
import { type Call, fillIn, typedTables } from '@beatbox/platform';
import { sql } from 'kysely';
import { type Patient, PatientEntity } from '../records/patient.entity';
import { audited, Patients } from '../records/patients';

export type Found = Shown & { sortName: string };

const ROWS = typedTables(PatientEntity)
  .selectFrom('patients')
  .select(['id', 'lab_id as labId', 'unit_path as unitPath', 'mrn', 'first_name as firstName', 'last_name as lastName'])
  .select(['date_of_birth as dateOfBirth', 'sex', 'details', 'sort_name as sortName', 'version'])
  .select(['created_at as createdAt', 'updated_at as updatedAt'])
  .orderBy('sort_name')
  .orderBy('id');

/**
 * Patients whom the caller may view, in the order of their names. With `matchesFew` the matches are found first and
 * then sorted: the planner takes them to be spread evenly, and would walk the whole alphabet to reach the Wilsons.
 */
export async function viewablePatients(
  call: Call,
  condition: Condition,
  limit: number,
  matchesFew = false,
): Promise<Found[]> {
  const page: Condition = sql`id = any(array(
    select id from patients where ${condition}
    order by ${matchesFew ? sql`sort_name || ''` : sql`sort_name`}, id limit ${limit}))`;
  const rows = await call.repository(Patients).rows(ROWS.where(page));
  return rows.map(({ details, ...row }) => ({ ...row, ...fillIn(PatientDetails, details) }));
}

export async function likelyDuplicates(call: Call, { id, sortName, dateOfBirth, unitPath }: Patient): Promise<Found[]> {
  const alike: Condition = sql`sort_name = ${sortName} and date_of_birth = ${dateOfBirth} and unit_path[1] = ${unitPath[0]} and id <> ${id}`;
  const found = await viewablePatients(call, alike, 10);
  if (found.length > 0) call.audit.write({ action: 'patients.warn-of-duplicates' }, found.map(audited));
  return found;
}
