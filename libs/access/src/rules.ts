import type { Permission } from './grants';
import { gives, PERMISSION_NAMES, PERMISSIONS, SIGNING_PERMISSIONS } from './permissions';
import type { RoleRef } from './roles';
import { isWithin, UNIT_LEVELS, unitIdOf, type UnitPath } from './units';

/** Where something is held, and until when. */
export interface Held {
  readonly unitPath: UnitPath;
  readonly expiresAt?: string | null;
}

export interface HeldRole extends Held, RoleRef {}

export interface Override extends Held {
  readonly permission: Permission;
  readonly effect: 'grant' | 'deny';
}

/** What one user holds now. Whatever has expired is already left out. */
export interface Holdings {
  readonly superuser?: boolean;
  readonly roles: readonly HeldRole[];
  readonly overrides: readonly Override[];
}

/** Only lists of ids, because a `Date` or `undefined` in a condition changes meaning on its way through JSON. */
export type Conditions = { unitPath: { $in: string[] } } | { id: { $in: string[] } };

export interface Rule {
  action: string[];
  subject: string;
  conditions?: Conditions;
  inverted?: boolean;
}

/** The permissions that also reach upward, each with the depth in a path of the unit that it shows. */
const UPWARD = new Map<Permission, number>(UNIT_LEVELS.map((level, depth) => [`view-${level}:businessunit`, depth]));

/** Whether holding the permission below this unit is enough. */
export function reachesUpTo(permission: Permission, unitPath: UnitPath): boolean {
  return UPWARD.get(permission) === unitPath.length - 1;
}

/** Compiles holdings into CASL rules. They name the granted units alone, so a new lab below one is covered at once. */
export function buildRules(holdings: Holdings): Rule[] {
  if (holdings.superuser) {
    return merge(PERMISSION_NAMES.filter((name) => !SIGNING_PERMISSIONS.includes(name)).map((name) => ruleFor(name)));
  }
  // Each tenant has rules of its own, or the overrides of one would multiply the lists of another's units.
  const rules = byTenant(holdings).flatMap((held) => merge(PERMISSION_NAMES.flatMap((name) => rulesFor(name, held))));
  // CASL gives the last word to the last rule.
  return [...rules.filter((rule) => !rule.inverted), ...rules.filter((rule) => rule.inverted)];
}

function byTenant({ roles, overrides }: Holdings): Holdings[] {
  const tenantOf = ({ unitPath }: Held): string => unitPath[0];
  const [rolesIn, overridesIn] = [Map.groupBy(roles, tenantOf), Map.groupBy(overrides, tenantOf)];
  return [...new Set([...rolesIn.keys(), ...overridesIn.keys()])].map((id) => ({
    roles: rolesIn.get(id) ?? [],
    overrides: overridesIn.get(id) ?? [],
  }));
}

function rulesFor(permission: Permission, { roles, overrides }: Holdings): Rule[] {
  const overridden = (effect: Override['effect']): UnitPath[] =>
    overrides.filter((held) => held.permission === permission && held.effect === effect).map((held) => held.unitPath);
  const byRole = roles.filter((held) => gives(held, permission)).map((held) => held.unitPath);
  const denied = overridden('deny');
  const granted = [...byRole, ...overridden('grant')].filter((path) => !denied.some((deny) => isWithin(path, deny)));
  if (granted.length === 0) return [];

  const depth = UPWARD.get(permission) ?? Infinity;
  const above = granted.filter((path) => path.length > depth + 1).map((path) => path[depth]);
  const rules = [ruleFor(permission, { unitPath: oneOf(granted.map(unitIdOf)) })];
  if (above.length > 0) rules.push(ruleFor(permission, { id: oneOf(above) }));
  if (denied.length > 0)
    rules.push({ ...ruleFor(permission, { unitPath: oneOf(denied.map(unitIdOf)) }), inverted: true });
  return rules;
}

function ruleFor(permission: Permission, conditions?: Conditions): Rule {
  const { action, subject } = PERMISSIONS[permission];
  return { action: [action], subject, ...(conditions && { conditions }) };
}

function oneOf(ids: string[]): { $in: string[] } {
  return { $in: [...new Set(ids)].sort() };
}

/** Joins the rules that differ only in their action, so that a list of units is not repeated for every permission. */
function merge(rules: Rule[]): Rule[] {
  const alike = Map.groupBy(rules, ({ subject, conditions, inverted }) =>
    JSON.stringify([subject, conditions, inverted]),
  );
  return [...alike.values()].map((group) => ({ ...group[0], action: group.flatMap((rule) => rule.action) }));
}
