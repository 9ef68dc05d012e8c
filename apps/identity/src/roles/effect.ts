import { explain, type Holdings, type Permission } from '@beatbox/access';
import { HOLDERS_IN_A_PREVIEW, type OwnRole, type RoleEffect } from '@beatbox/contracts';
import type { Call } from '@beatbox/platform';
import { sql } from 'kysely';
import { effectiveHoldings } from '../abilities/ability';
import { heldInReach } from '../accounts/listing';
import { HOLDING_COLUMNS, IS_CURRENT } from '../holdings/holdings';
import { tables } from '../tables';

export type Difference = Pick<RoleEffect, 'added' | 'removed'>;
export function differenceOf(before: readonly Permission[], after: readonly Permission[]): Difference {
  return {
    added: after.filter((name) => !before.includes(name)),
    removed: before.filter((name) => !after.includes(name)),
  };
}

/** What a role's holders would gain and lose if it had these permissions. */
export async function effectOf(
  call: Call,
  role: OwnRole,
  permissions: Permission[],
): Promise<Omit<RoleEffect, 'awaitingApproval'>> {
  const { added, removed } = differenceOf(role.permissions, permissions);
  if (added.length + removed.length === 0) return { added, removed, affected: [] };
  const holders = await call.unscoped.rows(
    tables
      .selectFrom('held_roles as held')
      .innerJoin('users', 'users.id', 'user_id')
      .select(['id', 'kind', 'unit_id as unitId', 'unit_path as unitPath', ...HOLDING_COLUMNS])
      .select(sql<string>`trim(first_name || ' ' || last_name)`.as('name'))
      .select(sql<string | null>`case kind when 'user' then email end`.as('email'))
      .where('role', '=', role.id)
      .where(IS_CURRENT)
      .where(heldInReach(call.caller))
      .orderBy('folded_name')
      .orderBy('id')
      .orderBy('unit_id')
      .limit(HOLDERS_IN_A_PREVIEW)
      .$narrowType<{ kind: 'user' | 'service-account' }>(),
  );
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
