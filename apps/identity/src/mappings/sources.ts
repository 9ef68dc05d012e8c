import { mayAssign, type Need, needsToAssign, ROLE_IDS, ROLES, type UnitPath } from '@beatbox/access';
import { type Call, Problem } from '@beatbox/platform';
import { sql } from 'kysely';
import { holdingsOf, IS_CURRENT } from '../holdings/holdings';
import { LESSER_SOURCES, names } from './terms';

// A source of groups is a provider or a directory. Whoever controls one gives and takes the roles that its groups are mapped to.

const TOP_ROLE = 'billing-entity-admin';

export async function isOverEveryAdmin(call: Call, unitPath: UnitPath): Promise<boolean> {
  return mayAssign(await holdingsOf(call, call.caller.id), { role: TOP_ROLE, unitPath });
}

/** A group can be mapped to any role, so a source's owner must be able to assign each that it can give. */
export function needsOfSource(unitPath: UnitPath, overEveryAdmin = false): Need[] {
  const roles = ROLE_IDS.filter((role) => overEveryAdmin || role !== TOP_ROLE);
  return needsToAssign(roles.map((role) => ({ role, unitPath })));
}

interface Source {
  id: string;
  unitPath: UnitPath;
}

/** Whether its groups make a Billing Entity Admin, or that one, whom the caller could not unmake. */
export async function makesAdminAbove(call: Call, { id, unitPath }: Source, userId?: string): Promise<boolean> {
  const holder = await call.unscoped.row(sql`
    select held.user_id from held_roles held
    join group_mappings mapping on mapping.id = held.granted_by
    join group_memberships member on member.user_id = held.user_id and ${names(sql`groups`, sql`group_name`)}
    where held.role = ${TOP_ROLE} and mapping.billing_entity_id = ${unitPath[0]} and ${IS_CURRENT}
      and member.source = ${id} and member.source not in (${LESSER_SOURCES})
      ${userId ? sql`and held.user_id = ${userId}` : sql``}
    limit 1`);
  return Boolean(holder) && !(await isOverEveryAdmin(call, unitPath));
}

/**
 * Rule 2. Call it before a source is removed, changes hands or changes where it reads its groups, or, with a `userId`,
 * before it forgets that person.
 */
export async function protectMappedAdmins(call: Call, source: Source, userId?: string): Promise<void> {
  if (!(await makesAdminAbove(call, source, userId))) return;
  const permission = ROLES[TOP_ROLE].assignedWith;
  const detail = `This would take a Billing Entity Admin's role, which a group gives them. It needs ${permission}.`;
  throw new Problem(403, 'outranked', detail, { permission });
}
