import { type Change, type HeldRole, isDefaultRole, type RoleRef } from '@beatbox/access';
import { notFound, type Work } from '@beatbox/platform';
import { tables } from '../tables';

const DEFINITIONS = tables.selectFrom('own_roles').select(['id as role', 'name as roleName', 'permissions']);

export function ownRolesOf(work: Work, billingEntityId: string): Promise<RoleRef[]> {
  return work.unscoped.rows(DEFINITIONS.where('unit_id', '=', billingEntityId).orderBy('folded_name'));
}

/** Adds its definition to each own role. One of another billing entity than the unit's is 404, like one that is not there. */
export async function defineRoles<Item extends HeldRole>(
  work: Work,
  items: readonly Item[],
): Promise<(Item & RoleRef)[]> {
  const ids = ownAmong(items.map(({ role }) => role));
  if (ids.length === 0) return [...items];
  const found = await work.unscoped.rows(DEFINITIONS.select('unit_id as unitId').where('id', 'in', ids));
  return items.map((item) => {
    if (isDefaultRole(item.role)) return item;
    const own = found.find(({ role, unitId }) => role === item.role && unitId === item.unitPath[0]);
    if (!own) throw notFound('role');
    return { ...item, roleName: own.roleName, permissions: own.permissions };
  });
}

export async function defineChange(work: Work, change: Change): Promise<Change> {
  return 'role' in change ? (await defineRoles(work, [change]))[0] : change;
}

/** Keeps own roles from being changed or deleted until the commit, for a transaction that gives them. */
export async function keepRoles(work: Work, roles: readonly string[]): Promise<void> {
  const ids = ownAmong(roles);
  if (ids.length === 0) return;
  const kept = await work.unscoped.rows(DEFINITIONS.where('id', 'in', ids).orderBy('id').forShare());
  if (kept.length < ids.length) throw notFound('role');
}

function ownAmong(roles: readonly string[]): string[] {
  return [...new Set(roles)].filter((role) => !isDefaultRole(role));
}
