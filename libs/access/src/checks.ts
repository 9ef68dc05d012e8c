import type { Ability } from './ability';
import { explain } from './explain';
import type { Permission } from './grants';
import type { Holdings } from './rules';
import type { UnitPath } from './units';

export interface Check {
  /** Without it, the asker. */
  userId?: string;
  permission: Permission;
  unitId: string;
}

/** What the checks name. It leaves out units that don't exist, and users who are inactive or hidden from the asker. */
export interface Checked {
  paths: ReadonlyMap<string, UnitPath>;
  others: ReadonlyMap<string, Holdings>;
}

export function othersIn(checks: readonly Check[], askerId: string): string[] {
  return [...new Set(checks.flatMap(({ userId = askerId }) => (userId === askerId ? [] : userId)))];
}

/** Another user's rights are told only at units where the asker holds `view:user`. */
export function answerChecks(
  { id, ability }: { id: string; ability: Ability },
  checks: readonly Check[],
  { paths, others }: Checked,
): { allowed: boolean }[] {
  const viewed = new Set(
    others.size > 0 ? [...paths.values()].filter((unitPath) => ability.can('view:user', { unitPath })) : [],
  );
  return checks.map(({ userId = id, permission, unitId }) => {
    const unitPath = paths.get(unitId);
    if (!unitPath) return { allowed: false };
    if (userId === id) return { allowed: ability.can(permission, { id: unitId, unitPath }) };
    const holdings = viewed.has(unitPath) && others.get(userId);
    return { allowed: holdings ? explain(holdings, permission, unitPath).allowed : false };
  });
}
