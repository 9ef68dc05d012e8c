import { allOf, type Condition } from '@beatbox/access/sql';
import {
  type Actor,
  DEFAULT_PAGE_SIZE,
  Id,
  type Page,
  type ProcedureSummary,
  triageOf,
  type WorklistSort,
} from '@beatbox/contracts';
import { type Call, prepared, type Query, readCursor, toPage, typedTables } from '@beatbox/platform';
import { sql } from 'kysely';
import { z } from 'zod';
import { allowedActions, awaitsReview, type ProcedureState } from '../lifecycle/rules';
import { audited, Procedures } from '../procedure/find';
import { ProcedureEntity } from '../procedure/procedure.entity';

type Row = Omit<ProcedureSummary, 'allowedActions' | 'awaitsReview' | 'triage'> &
  ProcedureState & { priority: number; sortName: string };

const KEYS = {
  priority: { column: 'p.priority', value: z.int().min(0).max(3) },
  createdAt: { column: 'p.created_at', value: z.iso.datetime().regex(/^[12]/) },
  sortName: { column: 'p.sort_name', value: z.string() },
  id: { column: 'p.id', value: Id },
};

/** All the keys of an order run one way, so that a cursor is one comparison of rows, which an index can seek. */
const ORDERS: Record<WorklistSort, { keys: (keyof typeof KEYS)[]; direction: 'asc' | 'desc' }> = {
  priority: { keys: ['priority', 'createdAt', 'id'], direction: 'desc' },
  newest: { keys: ['createdAt', 'id'], direction: 'desc' },
  oldest: { keys: ['createdAt', 'id'], direction: 'asc' },
  patient: { keys: ['sortName', 'id'], direction: 'asc' },
};

const ROWS = typedTables(ProcedureEntity)
  .selectFrom('procedures as p')
  .select(['id', 'type', 'status', 'version', 'lab_id as labId', 'unit_path as unitPath', 'patient_id as patientId'])
  .select(['patient', 'device_id as deviceId', 'urgent', 'immediate_attention as immediateAttention', 'suggestions'])
  .select(['unacknowledged_repeat as unacknowledgedRepeat', 'report_version as reportVersion', 'priority'])
  .select(['hook_up_at as hookUpAt', 'created_at as createdAt', 'updated_at as updatedAt'])
  .select(['unacknowledged_critical as unacknowledgedCritical', 'changed_after_review as changedAfterReview'])
  .select(['edit_count as editCount', 'undone_count as undoneCount'])
  .select(['has_findings as hasFindings', 'conclusion_outdated_by as conclusionOutdatedBy', 'sort_name as sortName'])
  .select([
    sql<Actor | null>`review -> 'reviewer'`.as('reviewer'),
    sql<string | null>`review #>> '{requestedBy,id}'`.as('reviewRequesterId'),
    sql<boolean>`recording_id is not null`.as('hasRecording'),
    sql<boolean>`conclusion is not null`.as('hasConclusion'),
    sql<string>`(select name from labs where id = p.lab_id)`.as('labName'),
    sql<boolean>`(select require_review from labs where id = p.lab_id)`.as('reviewRequired'),
  ]);

interface Paging {
  sort: WorklistSort;
  limit: number;
  cursor?: string;
}

/** One row more than the page, which shows whether another page follows. */
export function pageQuery(where: Condition, { sort, limit, cursor }: Paging): Query<Row> {
  const { keys, direction } = ORDERS[sort];
  const columns = keys.map((key) => sql.ref(KEYS[key].column));
  const [first, ...others] = keys.map((key) => KEYS[key].value);
  const after = readCursor(cursor, z.tuple([first, ...others]));
  const beyond = after && sql`(${sql.join(columns)}) ${sql.raw(direction === 'asc' ? '>' : '<')} (${sql.join(after)})`;
  const unsorted = ROWS.where(allOf([where, beyond])).limit(sql.lit(limit + 1));
  return columns.reduce((query, column) => query.orderBy(column, direction), unsorted);
}

export async function listRows(
  call: Call,
  where: Condition | undefined,
  paging: Paging,
): Promise<Page<ProcedureSummary>> {
  const query = pageQuery(where ?? allOf([]), paging);
  // Planning is half the work of the commonest page, a lab's plain worklist, whose best plan never varies.
  const isPlain = !where && paging.limit === DEFAULT_PAGE_SIZE && call.caller.onlyLabs?.length === 1;
  const rows = await call.repository(Procedures).rows(isPlain ? prepared(query) : query);
  const { items, nextCursor } = toPage(rows, paging.limit, (row) => ORDERS[paging.sort].keys.map((key) => row[key]));
  call.audit.include(...items.map(audited));
  const { actor, ability } = call.caller;
  const summaryOf = (row: Row): ProcedureSummary => {
    // A copy, or `Object.assign`, would make a row of this width slow for all that reads it later.
    const summary = row as Row & ProcedureSummary;
    summary.triage = triageOf(row.suggestions);
    summary.awaitsReview = awaitsReview(row);
    summary.allowedActions = allowedActions(row, actor, ability.rightsAt(row.unitPath));
    return summary;
  };
  return { items: items.map(summaryOf), nextCursor };
}
