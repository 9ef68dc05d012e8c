import {
  isAssigning,
  lacks,
  type Permission,
  PERMISSION_NAMES,
  refuseDefinition,
  ROLE_IDS,
  ROLES,
} from '@beatbox/access';
import type { OwnRole } from '@beatbox/contracts';
import { advisoryLock, type Call, conflict, foldName, invalid, Problem } from '@beatbox/platform';
import { sql } from 'kysely';
import { lockTarget } from '../accounts/people';
import { enforce } from '../delegation/refusals';
import { HOLDING_COLUMNS, IS_CURRENT, type UserHoldings } from '../holdings/holdings';
import { requireWithinLimits } from '../holdings/limits';
import { tables } from '../tables';
import type { Difference } from './effect';
import { OwnRoleEntity } from './own-role.entity';

const DEFINE = 'assign-permission:user';

/** With fewer roles and overrides than this, compiled rules stay far below their limit whatever a role holds. */
const MANY_HOLDINGS = 50;

/** Each once, in the order of the permission table. */
export function definable(permissions: readonly Permission[]): Permission[] {
  const assigning = permissions.find(isAssigning);
  if (assigning) throw invalid('permissions', `An own role can't hold ${assigning}, or any other assign- permission`);
  return PERMISSION_NAMES.filter((name) => permissions.includes(name));
}

/** Changes to a billing entity's roles take turns, and the caller's rights can't change before the commit. */
export async function lockRoles(call: Call, unitId: string): Promise<void> {
  await lockTarget(call, call.caller.id);
  await call.unscoped.rows(advisoryLock(`roles of ${unitId}`));
}

/** Rule 3. */
export async function allowDefinition(call: Call, unitId: string, difference: Difference): Promise<void> {
  call.require(DEFINE, { unitPath: [unitId] });
  enforce(refuseDefinition((await lockTarget(call, call.caller.id)).actor, [unitId], difference));
}

/** Rules 1, 3 and 4, for a change to what a role's holders may do. */
export async function allowRedefinition(call: Call, role: OwnRole, difference: Difference): Promise<void> {
  await allowDefinition(call, role.unitId, difference);
  if (difference.added.length + difference.removed.length === 0) return;
  const { user, actor } = await lockTarget(call, call.caller.id);
  enforce(lacks(actor, 'edit:user', role.unitPath));
  // By address, because an invitation to one's own address would join one's own account.
  const isTheirs = await call.unscoped.row(
    tables
      .selectFrom('held_roles')
      .innerJoin('users', 'users.id', 'user_id')
      .select('id')
      .where((is) => is.and({ role: role.id, email: user.email }))
      .where(IS_CURRENT)
      .limit(1),
  );
  if (isTheirs)
    throw new Problem(403, 'own-account', 'Nobody changes or deletes a role that they hold. Ask another admin.');
}

/** A name that is taken could pass one role off as another. */
export async function requireFreeName(
  call: Call,
  { id, unitId }: { id: string; unitId: string },
  name: string,
): Promise<void> {
  const foldedName = foldName(name);
  const isTaken =
    ['Superuser', ...ROLE_IDS, ...ROLE_IDS.map((role) => ROLES[role].label)].some(
      (one) => foldName(one) === foldedName,
    ) || (await call.unscoped.em.count(OwnRoleEntity, { unitId, foldedName, id: { $ne: id } })) > 0;
  if (isTaken)
    throw conflict('duplicate-name', 'A default role, or another role of this billing entity, has this name.');
}

/** A new definition compiles to new rules, which must not lock out someone who holds a great deal. */
export async function requireHoldersWithinLimits(call: Call, id: string): Promise<void> {
  const held = sql<number>`(select count(*) from held_roles where user_id = users.id)
    + (select count(*) from overrides where user_id = users.id)`;
  const holders = await call.unscoped.rows(
    tables
      .selectFrom('users')
      .select(HOLDING_COLUMNS)
      .where('id', 'in', tables.selectFrom('held_roles').select('user_id').where('role', '=', id))
      .where(held, '>=', MANY_HOLDINGS),
  );
  const tenantsWith = ({ roles }: UserHoldings): string[] =>
    roles
      .filter(({ role }) => role === id)
      .slice(0, 1)
      .map(({ unitPath }) => unitPath[0]);
  for (const holdings of holders) requireWithinLimits(holdings, tenantsWith(holdings));
}
