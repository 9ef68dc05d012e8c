import { allOf, anyOf, type Condition } from '@beatbox/access/sql';
import { AUDIT_PARTS, type AuditQuery, type AuditRecord, Id, Moment, type Page } from '@beatbox/contracts';
import { type Call, type Caller, readCursor, type TenantTable, toPage, typedTables } from '@beatbox/platform';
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

/** The stored entry `e` as it is shown: itself or, if it is a page that spans units, its parts in the caller's reach. */
function shownParts(caller: Caller): RawBuilder<unknown> {
  return sql`
    select e.id, e.unit_path, e.account_units, e.record_ids, e.patient_ids where e.detail -> ${AUDIT_PARTS} is null
    union all
    select (left(e.id::text, -4) || lpad(to_hex(place), 4, '0'))::uuid, unit.unit_path, '[]',
      e.record_ids[(ends -> 0)::integer : (ends -> 1)::integer], e.patient_ids[(ends -> 2)::integer : (ends -> 3)::integer]
    from rows from (jsonb_array_elements((e.detail ->> ${AUDIT_PARTS})::jsonb), jsonb_array_elements(e.account_units))
      with ordinality as listed (ends, path, place)
    cross join lateral (select array(select jsonb_array_elements_text(path)::uuid) as unit_path) unit
    where e.detail -> ${AUDIT_PARTS} is not null and ${caller.reach('view:audit', 'unit')}`;
}

type Part = Pick<Row, 'id' | 'unit_path' | 'account_units' | 'record_ids' | 'patient_ids'>;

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
export async function searchTrail(call: Call, query: AuditQuery, patientIds?: string[]): Promise<Page<AuditRecord>> {
  const { userId, recordId, unitId, action, outcome, from, to, limit } = query;
  const before = readCursor(query.cursor, Cursor);
  const mentions = (id: string): Condition =>
    sql`(e.record_ids || e.patient_ids) @> ${[id]}::uuid[] and ${id} = any(part.record_ids || part.patient_ids)`;
  const isWhole = sql<boolean>`(account.in_reach = part.account_units)`;
  const found = typedTables(EntryEntity)
    .selectFrom('entries as e')
    .crossJoinLateral(sql<Part>`(${shownParts(call.caller)})`.as('part'))
    .crossJoinLateral(
      sql<{ in_reach: string[][] }>`(select ${accountUnitsInReach(call.caller, 'part')} as in_reach offset 0)`.as(
        'account',
      ),
    )
    .select(['at', 'actor_id', 'actor_kind', 'actor_name', 'action', 'outcome', 'record_type', 'detail', 'address'])
    .select(['trace_id', 'part.id', 'part.unit_path', 'part.record_ids', 'part.patient_ids'])
    .select(['in_reach as account_units', isWhole.as('whole')])
    .where(
      allOf([
        unitId && sql`unit_ids @> ${[unitId]}::uuid[]`,
        unitId && sql`${unitId} = any(part.unit_path) or account.in_reach @> ${JSON.stringify([[unitId]])}::jsonb`,
        userId && sql`actor_id = ${userId}`,
        patientIds && allOf([anyOf(patientIds.map(mentions)), isWhole]),
        recordId && sql`${mentions(recordId)} and ${recordId} = any(part.record_ids)`,
        recordId && sql`${isWhole} or record_type = 'user'`,
        action && sql`action = ${action}`,
        outcome && sql`outcome = ${outcome}`,
        from && sql`at >= ${new Date(from)}`,
        to && sql`at < ${new Date(to)}`,
        before && sql`at <= ${new Date(before[0])} and (at, part.id) < (${new Date(before[0])}, ${before[1]})`,
      ]),
    )
    .orderBy('at', 'desc')
    .orderBy('part.id', 'desc')
    .limit(limit + 1);
  const records = (await call.repository(Entries).rows(found)).map((row) => present(row, row.whole));
  return toPage(records, limit, ({ at, id }) => [at, id]);
}

function present(row: Omit<Row, 'unit_ids'>, whole: boolean): AuditRecord {
  const isShown = (key: string): boolean => (whole ? key !== AUDIT_PARTS : NEUTRAL_DETAIL.includes(key));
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
    detail: Object.fromEntries(Object.entries(row.detail).filter(([key]) => isShown(key))),
    address: row.address,
    traceId: row.trace_id,
  };
}
