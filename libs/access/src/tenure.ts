import { holdsThroughout, isAdministrative } from './delegation';
import { explain } from './explain';
import type { Permission } from './grants';
import { definitionOf } from './roles';
import type { Held, HeldRole, Holdings, Override } from './rules';
import { isWithin, type UnitPath } from './units';

// Rule 8: what acts for an admin rests on that admin's rights.

/** A permission that the owner must hold at a unit and all below it. */
export interface Need {
  readonly permission: Permission;
  readonly unitPath: UnitPath;
}

/** Whoever assigns non-admin roles can delegate the rest of an own role. */
export function needsToAssign(roles: readonly HeldRole[]): Need[] {
  return roles.flatMap((held) =>
    [definitionOf(held).assignedWith, ...(held.permissions ?? []).filter(isAdministrative)].map((permission) => ({
      permission,
      unitPath: held.unitPath,
    })),
  );
}

export function unmet(owner: Holdings, needs: readonly Need[]): Need | undefined {
  return needs.find(({ permission, unitPath }) => !holdsThroughout(owner, permission, unitPath));
}

/** The first expiry that leaves a need unmet, or null if none does. */
export function endOfTenure(owner: Holdings, needs: readonly Need[]): string | null {
  const ends = [...owner.roles, ...owner.overrides].flatMap(({ expiresAt }) => expiresAt ?? []);
  const after = (end: string): Holdings => {
    const lasts = ({ expiresAt }: Held): boolean => !expiresAt || Date.parse(expiresAt) > Date.parse(end);
    return { ...owner, roles: owner.roles.filter(lasts), overrides: owner.overrides.filter(lasts) };
  };
  return (
    [...new Set(ends)].sort((a, b) => Date.parse(a) - Date.parse(b)).find((end) => unmet(after(end), needs)) ?? null
  );
}

/** The owner's denies as they bear on a unit: one that is held above it is moved down to it. */
export function deniesWithin({ overrides }: Holdings, unitPath: UnitPath): Override[] {
  return overrides.flatMap((held) => {
    if (held.effect !== 'deny') return [];
    if (isWithin(held.unitPath, unitPath)) return held;
    return isWithin(unitPath, held.unitPath) ? { ...held, unitPath } : [];
  });
}

/** Whether a role or grant gives the permission anywhere at or below the unit, with no deny in its way. */
export function holdsAnywhereIn(holdings: Holdings, { permission, unitPath }: Need): boolean {
  const lower = [...holdings.roles, ...holdings.overrides].map((held) => held.unitPath);
  return [unitPath, ...lower.filter((path) => isWithin(path, unitPath))].some(
    (path) => explain(holdings, permission, path).allowed,
  );
}
