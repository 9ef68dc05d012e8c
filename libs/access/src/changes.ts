import type { Permission } from './grants';
import type { RoleRef } from './roles';
import type { Held, HeldRole, Holdings, Override } from './rules';
import { isWithin, unitIdOf, type UnitPath } from './units';

/** Holdings, with the access that they lie within. */
export interface Membership extends Holdings {
  readonly access: readonly UnitPath[];
}

/** One change to what a user holds. */
export type Change = Held &
  (
    | { action: 'give-access' | 'take-access' }
    | ({ action: 'give-role' | 'take-role' } & RoleRef)
    | { action: 'set-override'; permission: Permission; effect: Override['effect'] }
    | { action: 'clear-override'; permission: Permission }
  );

export function hasAccess({ access }: Pick<Membership, 'access'>, unitPath: UnitPath): boolean {
  return access.some((own) => isWithin(unitPath, own));
}

/** What a user would hold after a change. Whatever it leaves alone is the same object as before. */
export function applyChange(before: Membership, change: Change): Membership {
  const { unitPath, expiresAt = null } = change;
  const isElsewhere = (path: UnitPath): boolean => unitIdOf(path) !== unitIdOf(unitPath);
  switch (change.action) {
    case 'give-access':
      return { ...before, access: [...before.access.filter(isElsewhere), unitPath] };
    case 'take-access': {
      const access = before.access.filter(isElsewhere);
      const stays = (held: Held): boolean => hasAccess({ access }, held.unitPath);
      return { ...before, access, roles: before.roles.filter(stays), overrides: before.overrides.filter(stays) };
    }
    case 'give-role':
    case 'take-role': {
      const { role, roleName, permissions } = change;
      const roles = before.roles.filter((held) => held.role !== role || isElsewhere(held.unitPath));
      if (change.action === 'give-role')
        roles.push({ role, ...(permissions && { roleName, permissions }), unitPath, expiresAt });
      return { ...before, roles };
    }
    case 'set-override':
    case 'clear-override': {
      const { permission } = change;
      const overrides = before.overrides.filter((held) => held.permission !== permission || isElsewhere(held.unitPath));
      if (change.action === 'set-override') overrides.push({ permission, effect: change.effect, unitPath, expiresAt });
      return { ...before, overrides };
    }
  }
}

/** The roles and overrides that a change removes or replaces. */
export function lostBy(before: Membership, change: Change): { roles: HeldRole[]; overrides: Override[] } {
  const after = applyChange(before, change);
  const kept = new Set<Held>([...after.roles, ...after.overrides]);
  return {
    roles: before.roles.filter((held) => !kept.has(held)),
    overrides: before.overrides.filter((held) => !kept.has(held)),
  };
}
