import { type Holdings, type Permission, SIGNING_PERMISSIONS } from '@beatbox/access';
import type { OwnRole } from '@beatbox/contracts';
import { advisoryLock, type Call, foldName } from '@beatbox/platform';
import { sql } from 'kysely';
import { recallMembersOf } from '../abilities/leases';
import { lockTarget } from '../accounts/people';
import { ApprovalEntity } from '../approvals/approval.entities';
import { needsApproval } from '../approvals/requests';
import { HeldRoleEntity } from '../holdings/holding.entities';
import { HOLDING_COLUMNS, IS_CURRENT } from '../holdings/holdings';
import { requireWithinLimits } from '../holdings/limits';
import { removeMappingsTo } from '../mappings/apply';
import { tables } from '../tables';
import { agentsWith, amendAgents } from './agents';
import { type Difference, differenceOf } from './effect';
import { OwnRoleEntity } from './own-role.entity';
import { findRole } from './own-roles';
import { allowRedefinition, definable, requireFreeName } from './redefine';

/** With fewer roles and overrides than this, compiled rules stay far below their limit whatever a role holds. */
const MANY_HOLDINGS = 50;

/** A change that has been allowed. */
export interface Redefinition {
  role: OwnRole;
  name: string;
  permissions: Permission[];
}

/** Changes to a billing entity's roles take turns. Returns the caller's rights, which can't change before the commit. */
export async function lockRoles(call: Call, unitId: string): Promise<Holdings> {
  const { actor } = await lockTarget(call, call.caller.id);
  await call.unscoped.rows(advisoryLock(`roles of ${unitId}`));
  return actor;
}

/** Locks a role, and refuses a change to it that the caller may not make. It changes nothing. */
export async function allow(
  call: Call,
  id: string,
  change: (role: OwnRole) => { name?: string; permissions?: readonly Permission[] },
): Promise<Redefinition> {
  const actor = await lockRoles(call, (await findRole(call, id)).unitId);
  await call.unscoped.rows(tables.selectFrom('own_roles').select('id').where('id', '=', id).forUpdate());
  const role = await findRole(call, id);
  const { name = role.name, permissions: wanted = role.permissions } = change(role);
  const permissions = definable(wanted);
  await allowRedefinition(call, actor, role, differenceOf(role.permissions, permissions));
  await requireFreeName(call, role, name);
  return { role, name, permissions };
}

/** The permissions of a change that must wait for a second admin. */
export async function heldBack(call: Call, { role, permissions }: Redefinition): Promise<Permission[]> {
  const signing = differenceOf(role.permissions, permissions).added.filter((name) =>
    SIGNING_PERMISSIONS.includes(name),
  );
  return signing.length > 0 && (await needsApproval(call, role.unitId)) ? signing : [];
}

export async function save(call: Call, { role, name, permissions }: Redefinition): Promise<void> {
  await call.unscoped.em.nativeUpdate(OwnRoleEntity, role.id, { name, foldedName: foldName(name), permissions });
  await requireHoldersWithinLimits(call, role);
  await amendAgents(call, role.id, await agentsWith(call, role.id));
  await record(call, { ...role, name }, differenceOf(role.permissions, permissions));
  recallMembersOf(call, role.unitId);
}

export async function remove(call: Call, role: OwnRole): Promise<void> {
  await record(call, role, differenceOf(role.permissions, []));
  await removeMappingsTo(call, role.id);
  const accounts = await agentsWith(call, role.id);
  await call.unscoped.em.nativeDelete(HeldRoleEntity, { role: role.id });
  await call.unscoped.em.nativeDelete(ApprovalEntity, { $or: [{ subjectId: role.id }, { name: role.id }] });
  await call.unscoped.em.nativeDelete(OwnRoleEntity, role.id);
  await amendAgents(call, role.id, accounts);
  recallMembersOf(call, role.unitId);
}

/** An entry for the role, and one at each unit where someone's rights change with it. */
export async function record(
  call: Call,
  { id, unitId, name }: Pick<OwnRole, 'id' | 'unitId' | 'name'>,
  { added, removed }: Difference,
): Promise<void> {
  call.audit.note({ role: id, roleName: name, added: added.join(' '), removed: removed.join(' ') });
  call.audit.include({ type: 'role', id, unitPath: [unitId] });
  if (added.length + removed.length === 0) return;
  const holders = await call.unscoped.rows(
    tables
      .selectFrom('held_roles')
      .innerJoin('users', 'users.id', 'user_id')
      .select(['kind as type', 'id', 'unit_path as unitPath'])
      .where('role', '=', id)
      .where(IS_CURRENT),
  );
  call.audit.include(...holders);
}

/** A new definition compiles to new rules, which must not lock out someone who holds a great deal. */
async function requireHoldersWithinLimits(call: Call, { id, unitId }: OwnRole): Promise<void> {
  const held = sql<number>`(select count(*) from held_roles where user_id = users.id)
    + (select count(*) from overrides where user_id = users.id)`;
  const holders = await call.unscoped.rows(
    tables
      .selectFrom('users')
      .select(HOLDING_COLUMNS)
      .where('id', 'in', tables.selectFrom('held_roles').select('user_id').where('role', '=', id))
      .where(held, '>=', MANY_HOLDINGS),
  );
  for (const holdings of holders) requireWithinLimits(holdings, [unitId]);
}
