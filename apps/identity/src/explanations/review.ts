import { levelOf, type UnitPath } from '@beatbox/access';
import { allOf } from '@beatbox/access/sql';
import { type Answer, Id, type Input, type reviewAccess } from '@beatbox/contracts';
import { type Call, readCursor, toPage } from '@beatbox/platform';
import { sql } from 'kysely';
import { z } from 'zod';
import { heldInReach, statusWhere } from '../accounts/listing';
import { hasLeftIn } from '../accounts/departures';
import { OWNERSHIP } from '../agents/ownership';
import { EVERY_HOLDING, IS_CURRENT } from '../holdings/holdings';
import type { Units } from '../holdings/units';

type Review = Answer<typeof reviewAccess>;
type Row = Omit<Review['items'][number], 'unitName' | 'unitLevel'> & { unitPath: UnitPath; foldedName: string };

const Cursor = z.tuple([z.string(), Id, Id, z.string()]);

const PEOPLE = sql`
  select kind, users.id, email, first_name, last_name, folded_name, ${statusWhere(hasLeftIn(sql`held.unit_path[1]`))} as status,
    null::json as ownership, holding, name, unit_id, unit_path, granted_at, expires_at
  from users join (${EVERY_HOLDING}) held on held.user_id = users.id where kind = 'user' and ${IS_CURRENT}`;

/** A service account holds roles as a person does. Any other agent uses the permissions that its owner needs. */
const AGENTS = sql`
  select kind, id, '', '', agents.name, lower(agents.name) collate "C", case when ends_at <= now() then 'inactive' else 'active' end,
    ${OWNERSHIP}, holding, held.name, unit_id, held.unit_path, granted_at, least(expires_at, ends_at)
  from agents, lateral (
    select holding, name, unit_id, unit_path, granted_at, expires_at from (${EVERY_HOLDING}) own
    where user_id = agents.id and ${IS_CURRENT}
    union all select 'grant', permission, path[cardinality(path)], path, created_at, null
    from (select permission, "unitPath" as path from jsonb_to_recordset(needs) need (permission text, "unitPath" uuid[])) need
    where kind <> 'service-account') held
  where not revoked`;

/** A row for each access, role and override in the caller's reach, by person or agent and then by unit. */
export async function reviewPage(
  call: Call,
  units: Units,
  { limit, cursor, within, kind: only }: Input<typeof reviewAccess>['query'],
): Promise<Review> {
  const after = readCursor(cursor, Cursor);
  const order = sql`folded_name, id, unit_id, name`;
  const rows = await call.unscoped.rows(sql<Row>`
    select kind, id as "userId", email, first_name as "firstName", last_name as "lastName", folded_name as "foldedName",
      status, holding, name, unit_id as "unitId", unit_path as "unitPath",
      (select own.name from own_roles own where own.id = held.name) as "roleName",
      granted_at as "grantedAt", expires_at as "expiresAt", ownership ->> 'standing' as standing,
      ownership -> 'owner' ->> 'name' as owner, ownership -> 'madeBy' ->> 'name' as "madeBy"
    from (${PEOPLE} union all ${AGENTS}) held
    where ${allOf([heldInReach(call.caller, within), only && sql`kind = ${only}`, after && sql`(${order}) > (${sql.join(after)})`])}
    order by ${order} limit ${limit + 1}`);
  const { items, nextCursor } = toPage(rows, limit, (row) => [row.foldedName, row.userId, row.unitId, row.name]);
  call.audit.include(...items.map(({ kind, userId, unitPath }) => ({ type: kind, id: userId, unitPath })));
  const named = await units.withNames(call, items);
  return {
    items: named.map((row) => ({ ...row, roleName: row.roleName ?? undefined, unitLevel: levelOf(row.unitPath) })),
    nextCursor,
  };
}
