import type { Permission } from './grants';
import { gives, SIGNING_PERMISSIONS } from './permissions';
import { type HeldRole, type Holdings, type Override, reachesUpTo } from './rules';
import { isWithin, type UnitPath } from './units';

export interface Explanation {
  readonly allowed: boolean;
  readonly reason: 'superuser' | 'role' | 'grant' | 'deny' | 'not-held';
  /** Each of these would decide it alone. The lowest unit comes first. */
  readonly sources: readonly (HeldRole | Override)[];
}

/** What `Ability.can` answers for a unit, and why. It compiles no rules, so it is cheap to ask about many users. */
export function explain(holdings: Holdings, permission: Permission, unitPath: UnitPath): Explanation {
  if (holdings.superuser) {
    const allowed = !SIGNING_PERMISSIONS.includes(permission);
    return { allowed, reason: allowed ? 'superuser' : 'not-held', sources: [] };
  }
  const overrides = holdings.overrides.filter((held) => held.permission === permission);
  const deniesAt = (path: UnitPath): Override[] =>
    overrides.filter((held) => held.effect === 'deny' && isWithin(path, held.unitPath));
  const denies = deniesAt(unitPath);
  if (denies.length > 0) return { allowed: false, reason: 'deny', sources: denies.sort(lowestFirst) };

  const upward = reachesUpTo(permission, unitPath);
  const reaches = (held: HeldRole | Override): boolean =>
    isWithin(unitPath, held.unitPath) ||
    (upward && isWithin(held.unitPath, unitPath) && deniesAt(held.unitPath).length === 0);
  const sources = [
    ...holdings.roles.filter((held) => reaches(held) && gives(held, permission)),
    ...overrides.filter((held) => held.effect === 'grant' && reaches(held)),
  ].sort(lowestFirst);
  if (sources.length === 0) return { allowed: false, reason: 'not-held', sources };
  return { allowed: true, reason: 'role' in sources[0] ? 'role' : 'grant', sources };
}

function lowestFirst(a: HeldRole | Override, b: HeldRole | Override): number {
  return b.unitPath.length - a.unitPath.length;
}
