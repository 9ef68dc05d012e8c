import { allOf, type Condition } from '@beatbox/access/sql';
import { type Patient as Shown, PatientDetails } from '@beatbox/contracts';
import { isNarrow, soleWordOf } from '@beatbox/patient-search';
import { type Call, containing, fillIn, typedTables } from '@beatbox/platform';
import { type Expression, sql } from 'kysely';
import { PatientEntity } from '../records/patient.entity';
import { Patients } from '../records/patients';

export type Found = Shown & { sortName: string };

const tables = typedTables(PatientEntity);

const ROWS = tables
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

interface Search {
  q?: string;
  sought: Condition;
  filters: Condition;
  limit: number;
  /** Whether what a merged record answers to leads to its survivor. */
  withSurvivors: boolean;
}

/** A few patients, among whom are the first matches in the order of names. */
export function firstMatches({ q = '', sought, filters, limit, withSurvivors }: Search): Condition {
  const patients = tables.selectFrom('patients');
  const narrow = isNarrow(q);
  const word = narrow && soleWordOf(q);
  // For one word, the planner is kept from the index of all matches, and is given a narrower one below.
  const matches = patients
    .select('id')
    .where(allOf([word ? sql`coalesce(${sought}, false)` : sought, filters, NOT_MERGED]));
  const inOrder = matches.orderBy('sort_name').orderBy('id').limit(limit);
  // Few matches are found first and then sorted: the planner takes them to be spread evenly, and would walk the whole
  // alphabet to reach the Wilsons.
  const sorted = matches
    .orderBy(sql`sort_name || ''`)
    .orderBy('id')
    .limit(limit);

  const lists: Expression<unknown>[] = [];
  if (!narrow) lists.push(inOrder);
  else if (!word) lists.push(sorted);
  else {
    // The Wilsons themselves may be thousands, but an index has them in order. Only the other matches need sorting.
    lists.push(inOrder.where(sql<boolean>`starts_with(sort_name, ${word})`));
    lists.push(sorted.where(sql<boolean>`inner_search(search, sort_name) like ${containing(word)}`));
  }
  if (withSurvivors) {
    const survivors = patients.select('merged_into').where('merged_into', 'is not', null).where(sought);
    lists.push(patients.select('id').where(allOf([filters, sql`id = any(array${survivors})`])));
  }
  return sql`id = any(${sql.join(
    lists.map((list) => sql`array${list}`),
    sql` || `,
  )})`;
}

/** Patients whom the caller may view, in the order of their names. */
export async function viewablePatients(call: Call, condition: Condition, limit: number): Promise<Found[]> {
  const rows = await call.repository(Patients).rows(ROWS.where(allOf([condition])).limit(limit));
  return rows.map(({ details, ...row }) => ({ ...row, ...fillIn(PatientDetails, details) }));
}
