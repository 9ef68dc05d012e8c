import { anyOf, type Condition } from '@beatbox/access/sql';
import {
  type Answer,
  type countProcedures,
  ProcedureStatus,
  ProcedureType,
  VIEW_PROCEDURE,
  type WorklistFilter,
} from '@beatbox/contracts';
import { type Call, type Query, type TenantTable, typedTables, type Work } from '@beatbox/platform';
import type { InferEntity } from '@mikro-orm/postgresql';
import { sql } from 'kysely';
import { viewPermission } from '../lifecycle/rules';
import { ProcedureEntity } from '../procedure/procedure.entity';
import { LabEntity } from '../projections/projection.entities';
import { matching } from './filters';

interface Count {
  status: ProcedureStatus;
  count: number;
}

const tables = typedTables(ProcedureEntity, LabEntity);

/** Those in which the caller sees procedures of some type. */
const Labs: TenantTable<InferEntity<typeof LabEntity>> = {
  entity: LabEntity,
  noun: 'lab',
  where: (caller, table) => anyOf(VIEW_PROCEDURE.map((permission) => caller.reach(permission, table))),
};

/** Each row of `changes` counts in its lab and in every unit above. */
const SPREAD_CHANGES = sql`
  select unit_id, lab_path[:depth] as unit_path, type, status, count
  from changes, unnest(lab_path) with ordinality as units (unit_id, depth)`;

/** Whether the caller sees procedures of the type `p.type` at the unit path of the table `units`. */
function inReach({ caller }: Call, units = 'p'): Condition {
  return anyOf(
    ProcedureType.options.map((type) => sql`p.type = ${type} and ${caller.reach(viewPermission(type), units)}`),
  );
}

/** Counts are summed by unit before the caller's rights are applied, so these queries apply them themselves. */
export async function countRows(call: Call, filter: WorklistFilter): Promise<Answer<typeof countProcedures>> {
  const isTallied = Object.keys(filter).every((name) => name === 'type' || name === 'status');
  const rows = await call.unscoped.rows(isTallied ? fromTallies(call, filter) : await fromProcedures(call, filter));
  const counts = ProcedureStatus.options.map((status) => [
    status,
    rows.find((row) => row.status === status)?.count ?? 0,
  ]);
  return {
    total: rows.reduce((sum, { count }) => sum + count, 0),
    byStatus: Object.fromEntries(counts) as Record<ProcedureStatus, number>,
  };
}

/**
 * Going down the tree, the caller's reach starts or stops only at a unit that their rules name. So the count is the
 * tallies of the units at which it starts, less those of the units at which it stops.
 */
function fromTallies(call: Call, filter: WorklistFilter): Query<Count> {
  const { ability, isSuperuser } = call.caller;
  const named = VIEW_PROCEDURE.flatMap((name) => [...ability.grantedAt(name), ...ability.deniedAt(name)]);
  return sql`
    with changes as (table tally_changes)
    select p.status,
      sum(p.count * (${inReach(call)}::integer - (parent.unit_path <> '{}' and ${inReach(call, 'parent')})::integer)) as count
    from (select unit_id, unit_path, type, status, count from tallies union all ${SPREAD_CHANGES}) p,
      lateral (select trim_array(p.unit_path, 1) as unit_path) parent
    where ${isSuperuser ? sql`cardinality(p.unit_path) = 1` : sql`p.unit_id = any(${named}::uuid[])`}
      and ${matching(call, filter)}
    group by p.status`;
}

/** Counts by lab first, which needs only a narrow index, and then applies the caller's rights to each lab's counts. */
async function fromProcedures(call: Call, filter: WorklistFilter): Promise<Query<Count>> {
  const labs = await call.repository(Labs).rows(tables.selectFrom('labs').select('id'));
  const byLab = tables
    .selectFrom('procedures as p')
    .select(({ fn }) => ['p.lab_id', 'p.type', 'p.status', fn.countAll().as('count')])
    .where('p.lab_id', '=', sql<string>`any(${labs.map(({ id }) => id)}::uuid[])`)
    .where(matching(call, filter))
    .groupBy(['p.lab_id', 'p.type', 'p.status']);
  return tables
    .selectFrom(byLab.as('p'))
    .innerJoin('labs', 'labs.id', 'p.lab_id')
    .select(({ fn }) => ['p.status', fn.sum<number>('p.count').as('count')])
    .where(inReach(call, 'labs'))
    .groupBy('p.status');
}

/** Moves changes into the tallies in one statement, so that a count sees each exactly once. One replica does it at a time. */
export async function foldTallies(work: Work): Promise<void> {
  await work.unscoped.rows(sql`
    with changes as (
      delete from tally_changes where (select pg_try_advisory_xact_lock(hashtext('tallies'))) returning *)
    insert into tallies (unit_id, unit_path, type, status, count)
    select unit_id, unit_path, type, status, sum(count) from (${SPREAD_CHANGES}) spread group by 1, 2, 3, 4
    on conflict (unit_id, type, status) do update set count = tallies.count + excluded.count`);
}
