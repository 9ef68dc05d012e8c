import type { HeldRole, Override, UnitPath } from '@beatbox/access';
import type { Work } from '@beatbox/platform';
import { type RawBuilder, sql } from 'kysely';

type Stored<Held> = Held & { unitId: string; expiresAt: string | null };

export interface UserHoldings {
  superuser: boolean;
  access: UnitPath[];
  roles: Stored<HeldRole>[];
  overrides: Stored<Override>[];
}

/** Nothing sweeps an expired role or override away: every query leaves it out with this. */
export const IS_CURRENT = sql`(expires_at is null or expires_at > now())`;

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

function listOf(table: string, columns: string, item = sql`held`): RawBuilder<unknown> {
  return sql`(select coalesce(json_agg(${item}), '[]') from (
    select ${sql.raw(columns)}, unit_id as "unitId", unit_path as "unitPath", ${isoOf('expires_at')} as "expiresAt"
    from ${sql.table(table)} where user_id = users.id and ${IS_CURRENT} order by unit_path, 1) held)`;
}

/** The columns of `UserHoldings`, for a query on `users`. In one statement they are one moment's truth. */
export const HOLDINGS = sql`
  users.kind = 'superuser' as superuser,
  (select coalesce(json_agg(unit_path order by unit_path), '[]') from unit_access where user_id = users.id) as access,
  ${listOf('held_roles', 'role', WITH_DEFINITION)} as roles,
  ${listOf('overrides', 'permission, effect')} as overrides`;

/** What an account holds now. One that does not exist holds nothing. */
export async function holdingsOf(work: Work, userId: string): Promise<UserHoldings> {
  const holdings = await work.unscoped.row(sql<UserHoldings>`select ${HOLDINGS} from users where id = ${userId}`);
  return holdings ?? { superuser: false, access: [], roles: [], overrides: [] };
}
