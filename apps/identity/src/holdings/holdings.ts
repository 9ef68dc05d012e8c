import type { HeldRole, Membership, Override, UnitPath } from '@beatbox/access';
import type { Work } from '@beatbox/platform';
import { type AliasedRawBuilder, type RawBuilder, sql } from 'kysely';
import { tables } from '../tables';

type Stored<Held> = Held & { unitId: string; expiresAt: string | null };

export interface UserHoldings {
  superuser: boolean;
  access: UnitPath[];
  roles: Stored<HeldRole>[];
  overrides: Stored<Override>[];
}

/** Nothing sweeps an expired role or override away: every query leaves it out with this. */
export const IS_CURRENT = sql<boolean>`(expires_at is null or expires_at > now())`;

/** Access, roles and overrides as one table, with those that have expired. */
export const EVERY_HOLDING = sql`
  select user_id, unit_id, unit_path, granted_at, null::timestamptz(3) as expires_at, 'access' as holding, '' as name
  from unit_access
  union all select user_id, unit_id, unit_path, granted_at, expires_at, 'role', role from held_roles
  union all select user_id, unit_id, unit_path, granted_at, expires_at, effect, permission from overrides`;

/** A moment inside JSON, in the form that the driver gives to a column. */
export function isoOf(column: string): RawBuilder<string> {
  return sql`to_char(${sql.ref(column)}, 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')`;
}

/** A row named `held` as a `RoleRef` in JSON: with its definition, if its `role` is an own role. */
export const WITH_DEFINITION = sql`coalesce((
  select (to_jsonb(held) || jsonb_build_object('roleName', own.name, 'permissions', own.permissions))::json
  from own_roles own where own.id = held.role), to_json(held))`;

function listOf<Held>(
  table: string,
  columns: string,
  theirs: RawBuilder<unknown>,
  item = sql`held`,
): RawBuilder<Stored<Held>[]> {
  return sql`(select coalesce(json_agg(${item}), '[]') from (
    select ${sql.raw(columns)}, unit_id as "unitId", unit_path as "unitPath", ${isoOf('expires_at')} as "expiresAt"
    from ${sql.table(table)} where ${theirs} and ${IS_CURRENT} order by unit_path, 1) held)`;
}

type HoldingColumn = { [Name in keyof UserHoldings]: AliasedRawBuilder<UserHoldings[Name], Name> }[keyof UserHoldings];

function columnsOf(theirs: RawBuilder<unknown>): HoldingColumn[] {
  const access = sql<
    UnitPath[]
  >`(select coalesce(json_agg(unit_path order by unit_path), '[]') from unit_access where ${theirs})`;
  return [
    sql<boolean>`users.kind = 'superuser'`.as('superuser'),
    access.as('access'),
    listOf<HeldRole>('held_roles', 'role', theirs, WITH_DEFINITION).as('roles'),
    listOf<Override>('overrides', 'permission, effect', theirs).as('overrides'),
  ];
}

const LEFT = sql`array(select tenant_id from departures where departures.user_id = users.id)`;
const NOTHING: UserHoldings = { superuser: false, access: [], roles: [], overrides: [] };

/** The columns of `UserHoldings`, for a query on `users`. In one statement they are one moment's truth. */
export const HOLDING_COLUMNS = columnsOf(sql`user_id = users.id and unit_path[1] <> all(${LEFT})`);

/** What an account holds now, in the tenants that it has not left. One that does not exist holds nothing. */
export async function holdingsOf(work: Work, userId: string): Promise<UserHoldings> {
  return (
    (await work.unscoped.row(tables.selectFrom('users').select(HOLDING_COLUMNS).where('id', '=', userId))) ?? NOTHING
  );
}

/** What admins see and change: also what lies dormant in the tenants that the person has `left`. */
export interface RecordedHoldings extends UserHoldings {
  left: string[];
  awaitingApproval: { approvalId: string; name: string; unitId: string; unitPath: UnitPath }[];
}

const AWAITING_APPROVAL = sql<RecordedHoldings['awaitingApproval']>`(select coalesce(json_agg(asked), '[]') from (
  select id as "approvalId", name, unit_id as "unitId", unit_path as "unitPath"
  from approvals where subject_id = users.id order by unit_path, name) asked)`;

export async function recordedHoldingsOf(work: Work, userId: string): Promise<RecordedHoldings> {
  const recorded = await work.unscoped.row(
    tables
      .selectFrom('users')
      .select(columnsOf(sql`user_id = users.id`))
      .select([sql<string[]>`to_json(${LEFT})`.as('left'), AWAITING_APPROVAL.as('awaitingApproval')])
      .where('id', '=', userId),
  );
  return recorded ?? { ...NOTHING, left: [], awaitingApproval: [] };
}

export function tenantsOf({ access }: Pick<Membership, 'access'>): string[] {
  return [...new Set(access.map(([tenantId]) => tenantId))];
}

/** The part of some holdings that lies in these tenants. */
export function inTenants<Some extends Membership>(holdings: Some, tenantIds: readonly string[]): Some {
  const isThere = (unitPath: UnitPath): boolean => tenantIds.includes(unitPath[0]);
  return {
    ...holdings,
    access: holdings.access.filter(isThere),
    roles: holdings.roles.filter(({ unitPath }) => isThere(unitPath)),
    overrides: holdings.overrides.filter(({ unitPath }) => isThere(unitPath)),
  };
}
