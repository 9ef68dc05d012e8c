import { levelOf, type UnitPath } from '@beatbox/access';
import { allOf } from '@beatbox/access/sql';
import { type Answer, Id, type Input, type reviewAccess } from '@beatbox/contracts';
import { type Call, readCursor, toPage } from '@beatbox/platform';
import { sql } from 'kysely';
import { z } from 'zod';
import { heldInReach, statusWhere, Users } from '../accounts/listing';
import { hasLeftIn } from '../accounts/departures';
import { EVERY_HOLDING, IS_CURRENT } from '../holdings/holdings';
import type { Units } from '../holdings/units';

type Review = Answer<typeof reviewAccess>;
type Row = Omit<Review['items'][number], 'unitName' | 'unitLevel'> & { unitPath: UnitPath; foldedName: string };

const Cursor = z.tuple([z.string(), Id, Id, z.string()]);

/** A row for each access, role and override in the caller's reach, by person and then by unit. */
export async function reviewPage(
  call: Call,
  units: Units,
  { limit, cursor, within }: Input<typeof reviewAccess>['query'],
): Promise<Review> {
  const after = readCursor(cursor, Cursor);
  const order = sql`folded_name, users.id, unit_id, name`;
  const rows = await call.repository(Users).rows(sql<Row>`
    select users.id as "userId", email, first_name as "firstName", last_name as "lastName", folded_name as "foldedName",
      ${statusWhere(hasLeftIn(sql`held.unit_path[1]`))} as status, holding, name, unit_id as "unitId", unit_path as "unitPath",
      (select own.name from own_roles own where own.id = held.name) as "roleName",
      granted_at as "grantedAt", expires_at as "expiresAt"
    from users join (${EVERY_HOLDING}) held on held.user_id = users.id
    where ${allOf([
      sql`kind = 'user'`,
      IS_CURRENT,
      heldInReach(call.caller, within),
      after && sql`(${order}) > (${sql.join(after)})`,
    ])}
    order by ${order} limit ${limit + 1}`);
  const { items, nextCursor } = toPage(rows, limit, (row) => [row.foldedName, row.userId, row.unitId, row.name]);
  call.audit.include(...items.map(({ userId, unitPath }) => ({ type: 'user', id: userId, unitPath })));
  const named = await units.withNames(call, items);
  return {
    items: named.map((row) => ({ ...row, roleName: row.roleName ?? undefined, unitLevel: levelOf(row.unitPath) })),
    nextCursor,
  };
}
