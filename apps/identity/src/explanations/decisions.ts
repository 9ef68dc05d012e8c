import {
  explain,
  type Holdings,
  type Permission,
  reachesUpTo,
  PERMISSIONS,
  unitIdOf,
  type UnitPath,
} from '@beatbox/access';
import type { Condition } from '@beatbox/access/sql';
import type { Decision } from '@beatbox/contracts';
import { sql } from 'kysely';
import { isActiveIn } from '../accounts/departures';
import { presentHeld } from '../accounts/present';
import { IS_CURRENT } from '../holdings/holdings';

interface Question {
  permission: Permission;
  unitPath: UnitPath;
}

/** Names the deciding role or override only if it is held where the asker may look. */
export function decide(
  holder: Holdings & { active: boolean },
  { permission, unitPath }: Question,
  inReach: (unitPath: UnitPath) => boolean,
): Decision {
  const { allowed, reason, sources } = explain(holder, permission, unitPath);
  const shown = sources.find((held) => inReach(held.unitPath));
  const source = shown ? { role: null, ...presentHeld(shown) } : null;
  if (allowed && !holder.active) return { permission, allowed: false, reason: 'not-active', source };
  return { permission, allowed, reason: allowed && source ? (source.role ? 'role' : 'grant') : reason, source };
}

/** The active `users` for whom `explain` would allow it, in SQL. It leaves out Superusers, who hold nothing by row. */
export function holdersOf({ permission, unitPath }: Question): Condition {
  const theirs = sql`user_id = users.id and ${IS_CURRENT}`;
  const givesIt = sql`(role = any(${PERMISSIONS[permission].roles})
    or role in (select id from own_roles where unit_id = ${unitPath[0]} and ${permission} = any(permissions)))`;
  const overrides = sql`from overrides where ${theirs} and permission = ${permission}`;
  const here = sql`${unitPath}::uuid[]`;
  const fromBelow = reachesUpTo(permission, unitPath)
    ? sql`${unitIdOf(unitPath)} = any(source.unit_path)
        and not exists (select ${overrides} and effect = 'deny' and unit_id = any(source.unit_path))`
    : sql`false`;
  return sql`${isActiveIn(unitPath[0])}
    and not exists (select ${overrides} and effect = 'deny' and unit_id = any(${here}))
    and exists (
      select from (
        select unit_id, unit_path from held_roles where ${theirs} and ${givesIt}
        union all select unit_id, unit_path ${overrides} and effect = 'grant'
      ) source where source.unit_id = any(${here}) or (${fromBelow}))`;
}
