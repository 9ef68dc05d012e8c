import { allOf, anyOf } from '@beatbox/access/sql';
import { type AuditQuery, type AuditRecord, Id, Moment, type Page } from '@beatbox/contracts';
import { type Call, type Caller, readCursor, type TenantTable, toPage } from '@beatbox/platform';
import type { InferEntity } from '@mikro-orm/postgresql';
import { type RawBuilder, sql } from 'kysely';
import { z } from 'zod';
import { EntryEntity } from '../chain/entry.entity';
import type { Row } from '../chain/row';

/** The details of a refusal that name no unit and no record. */
const NEUTRAL_DETAIL = ['status', 'code', 'permission'];

const Cursor = z.tuple([Moment, Id]);

/** The units of an entry's account in which the caller may read the trail, as a JSON list. */
function accountUnitsInReach(caller: Caller, table: string): RawBuilder<string[][]> {
  return sql`(
    select coalesce(jsonb_agg(path order by place), '[]')
    from jsonb_array_elements(${sql.ref(`${table}.account_units`)}) with ordinality as listed (path, place)
    cross join lateral (select array(select jsonb_array_elements_text(path)::uuid) as unit_path) unit
    where ${caller.reach('view:audit', 'unit')})`;
}

const Entries: TenantTable<InferEntity<typeof EntryEntity>> = {
  entity: EntryEntity,
  noun: 'entry',
  where: (caller, table) =>
    allOf([
      !caller.isSuperuser && sql`unit_ids && ${caller.ability.grantedAt('view:audit')}::uuid[]`,
      anyOf([caller.reach('view:audit', table), sql`${accountUnitsInReach(caller, table)} <> '[]'`]),
    ]),
};

/**
 * An entry with no unit of its own is filed under the units of an account, which may lie in several tenants. An admin
 * of only some of them sees that it happened, but not the other units, nor what it was about: that may be theirs.
 */
export async function searchTrail(call: Call, query: AuditQuery): Promise<Page<AuditRecord>> {
  const { userId, patientId, recordId, unitId, action, outcome, from, to, limit } = query;
  const before = readCursor(query.cursor, Cursor);
  const mentions = (id: string): ReturnType<typeof allOf> => sql`(record_ids || patient_ids) @> ${[id]}::uuid[]`;
  const isWhole = sql`(account.in_reach = e.account_units)`;
  const rows = await call.repository(Entries).rows(sql<Row & { in_reach: string[][]; whole: boolean }>`
    select e.*, account.in_reach, ${isWhole} as whole
    from entries e cross join lateral (select ${accountUnitsInReach(call.caller, 'e')} as in_reach offset 0) account
    where ${allOf([
      unitId && sql`unit_ids @> ${[unitId]}::uuid[]`,
      unitId && sql`${unitId} = any(e.unit_path) or account.in_reach @> ${JSON.stringify([[unitId]])}::jsonb`,
      userId && sql`actor_id = ${userId}`,
      patientId && sql`${mentions(patientId)} and ${isWhole}`,
      recordId && sql`${mentions(recordId)} and ${recordId} = any(record_ids) and (${isWhole} or record_type = 'user')`,
      action && sql`action = ${action}`,
      outcome && sql`outcome = ${outcome}`,
      from && sql`at >= ${new Date(from)}`,
      to && sql`at < ${new Date(to)}`,
      before && sql`(at, id) < (${new Date(before[0])}, ${before[1]})`,
    ])}
    order by at desc, id desc limit ${limit + 1}`);

  const records = rows.map((row) => present({ ...row, account_units: row.in_reach }, row.whole));
  return toPage(records, limit, ({ at, id }) => [at, id]);
}

function present(row: Row, whole: boolean): AuditRecord {
  const { actor_id: id, actor_kind: kind, actor_name: name } = row;
  return {
    id: row.id,
    at: row.at,
    actor: id && kind ? { id, kind, name: name ?? '' } : null,
    action: row.action,
    outcome: row.outcome,
    unitPath: row.unit_path,
    accountUnits: row.account_units,
    recordType: row.record_type,
    recordIds: whole || row.record_type === 'user' ? row.record_ids : [],
    patientIds: whole ? row.patient_ids : [],
    detail: Object.fromEntries(Object.entries(row.detail).filter(([key]) => whole || NEUTRAL_DETAIL.includes(key))),
    address: row.address,
    traceId: row.trace_id,
  };
}
