import { explain, type Holdings, type Permission, type UnitPath } from '@beatbox/access';
import { HOLDERS_IN_A_PREVIEW, type OwnRole, type RoleEffect } from '@beatbox/contracts';
import type { Call } from '@beatbox/platform';
import { sql } from 'kysely';
import { effectiveHoldings } from '../abilities/ability';
import { heldInReach } from '../accounts/listing';
import { HOLDINGS, IS_CURRENT } from '../holdings/holdings';

export type Difference = Pick<RoleEffect, 'added' | 'removed'>;
type Holder = Omit<RoleEffect['affected'][number], keyof Difference> & Holdings & { unitPath: UnitPath };

export function differenceOf(before: readonly Permission[], after: readonly Permission[]): Difference {
  return {
    added: after.filter((name) => !before.includes(name)),
    removed: before.filter((name) => !after.includes(name)),
  };
}

/** What a role's holders would gain and lose if it had these permissions. */
export async function effectOf(call: Call, role: OwnRole, permissions: Permission[]): Promise<RoleEffect> {
  const { added, removed } = differenceOf(role.permissions, permissions);
  if (added.length + removed.length === 0) return { added, removed, affected: [] };
  const holders = await call.unscoped.rows(sql<Holder>`
    select id, kind, trim(first_name || ' ' || last_name) as name, case kind when 'user' then email end as email,
      unit_id as "unitId", unit_path as "unitPath", ${HOLDINGS}
    from held_roles held join users on users.id = user_id
    where role = ${role.id} and ${IS_CURRENT} and ${heldInReach(call.caller)}
    order by folded_name, id, unit_id limit ${HOLDERS_IN_A_PREVIEW}`);
  const affected = holders.map((holder) => {
    const allowed = (roles: Holdings['roles']): Permission[] => {
      const holdings = effectiveHoldings(holder.kind, { ...holder, roles });
      return [...added, ...removed].filter((name) => explain(holdings, name, holder.unitPath).allowed);
    };
    const after = holder.roles.map((held) => (held.role === role.id ? { ...held, permissions } : held));
    return { ...holder, ...differenceOf(allowed(holder.roles), allowed(after)) };
  });
  return { added, removed, affected };
}
