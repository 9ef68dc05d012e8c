import {
  type Holdings,
  isAssigning,
  lacks,
  type Permission,
  PERMISSION_NAMES,
  refuseDefinition,
  ROLE_IDS,
  ROLES,
} from '@beatbox/access';
import type { OwnRole } from '@beatbox/contracts';
import { type Call, conflict, foldName, invalid, Problem } from '@beatbox/platform';
import { sql } from 'kysely';
import { enforce } from '../delegation/refusals';
import { IS_CURRENT } from '../holdings/holdings';
import { requireOwnersCould } from './agents';
import type { Difference } from './effect';
import { OwnRoleEntity } from './own-role.entity';

// Who may define a role, and as what. Nothing here locks or changes anything.

const FIXED_NAMES = ['Superuser', ...ROLE_IDS, ...ROLE_IDS.map((role) => ROLES[role].label)].map(foldName);

/** Each once, in the order of the permission table. */
export function definable(permissions: readonly Permission[]): Permission[] {
  const assigning = permissions.find(isAssigning);
  if (assigning) throw invalid('permissions', `An own role can't hold ${assigning}, or any other assign- permission`);
  return PERMISSION_NAMES.filter((name) => permissions.includes(name));
}

/** Rule 3. */
export function allowDefinition(call: Call, actor: Holdings, unitId: string, difference: Difference): void {
  call.require('assign-permission:user', { unitPath: [unitId] });
  enforce(refuseDefinition(actor, [unitId], difference));
}

/** Rules 1, 3, 4 and 8, for a change to what a role's holders may do. */
export async function allowRedefinition(
  call: Call,
  actor: Holdings,
  role: OwnRole,
  difference: Difference,
): Promise<void> {
  allowDefinition(call, actor, role.unitId, difference);
  if (difference.added.length + difference.removed.length === 0) return;
  enforce(lacks(actor, 'edit:user', role.unitPath));
  // By address, because an invitation would join its account. Behind a service account stand those who have its secret.
  const isTheirs = await call.unscoped.row(sql`
    select role from held_roles join users on users.id = user_id
    where role = ${role.id} and ${IS_CURRENT} and email in (
      select email from users
      where id = ${call.caller.id} or id in (select unnest(keepers) from agents where id = ${call.caller.id}))
    limit 1`);
  if (isTheirs)
    throw new Problem(403, 'own-account', 'Nobody changes or deletes a role that they hold. Ask another admin.');
  await requireOwnersCould(call, role.id, difference.added);
}

/** A name that is taken could pass one role off as another. */
export async function requireFreeName(
  call: Call,
  { id, unitId }: Pick<OwnRole, 'id' | 'unitId'>,
  name: string,
): Promise<void> {
  const foldedName = foldName(name);
  if (
    FIXED_NAMES.includes(foldedName) ||
    (await call.unscoped.em.count(OwnRoleEntity, { unitId, foldedName, id: { $ne: id } }))
  )
    throw conflict('duplicate-name', 'A default role, or another role of this billing entity, has this name.');
}
