import { WITHDRAWN_STATUSES } from '@beatbox/contracts';
import type { Work } from '@beatbox/platform';
import { type RawBuilder, sql } from 'kysely';

// Whether a signed report still stands, for the procedure `p` and its latest report `r`.

export const IS_WITHDRAWN = sql`p.status = any(${[...WITHDRAWN_STATUSES]})`;

const identityIn = (patient: string): RawBuilder<unknown> =>
  sql.raw(
    `(${['firstName', 'lastName', 'mrn', 'sex', 'dateOfBirth'].map((field) => `${patient} ->> '${field}'`).join()})`,
  );

/** A finalised report is reissued or reopened with each correction, so only one that is open can differ. */
export const IDENTITY_IN_DOUBT = sql<boolean>`case when p.status = 'finalised' or ${IS_WITHDRAWN} then false
  else ${identityIn('p.patient')} is distinct from ${identityIn("r.content -> 'patient'")} end`;

export async function isIdentityInDoubt(work: Work, procedureId: string): Promise<boolean> {
  const found = await work.unscoped.rows(sql`
    select from procedures p join signed_reports r on r.procedure_id = p.id and r.version = p.report_version
    where p.id = ${procedureId} and ${IDENTITY_IN_DOUBT}`);
  return found.length > 0;
}
