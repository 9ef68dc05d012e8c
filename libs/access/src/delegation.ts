import { type Change, hasAccess, lostBy, type Membership } from './changes';
import type { Permission } from './grants';
import { gives, isSuperuserOnly, PERMISSIONS, SIGNING_PERMISSIONS } from './permissions';
import { definitionOf, isAdminRole, isDefaultRole } from './roles';
import type { Held, HeldRole, Holdings } from './rules';
import { isWithin, levelOf, type UnitPath } from './units';

// Who may change what a user holds. The rules are numbered as in docs/clinic/administration.md. Rules 4 (not oneself) and
// 7 (who is visible) turn on who the two people are, and so belong to the identity service.

export type Refusal =
  | { code: 'missing-permission' | 'not-delegable' | 'superuser-only'; permission: Permission }
  | { code: 'outranked' | 'wrong-level'; role: string }
  | { code: 'outside-access' | 'outlasts-own-rights' | 'unknown-role' };

/** A change at a unit touches all the units below it too, so a deny at any of them stands in its way. */
export function holdsThroughout(actor: Holdings, permission: Permission, unitPath: UnitPath): boolean {
  if (actor.superuser) return !SIGNING_PERMISSIONS.includes(permission);
  const covers = (held: Held): boolean => isWithin(unitPath, held.unitPath);
  const overrides = actor.overrides.filter((held) => held.permission === permission);
  if (overrides.some((held) => held.effect === 'deny' && (covers(held) || isWithin(held.unitPath, unitPath))))
    return false;
  return overrides.some(covers) || actor.roles.some((held) => covers(held) && gives(held, permission));
}

/** Rule 2. */
export function mayAssign(actor: Holdings, held: HeldRole): boolean {
  return !refuseAssignment(actor, held);
}

/** Rule 3. */
export function refuseOverride(actor: Holdings, permission: Permission, unitPath: UnitPath): Refusal | undefined {
  return lacks(actor, 'assign-permission:user', unitPath) ?? refuseDelegation(actor, permission, unitPath);
}

/** Rule 3, for the permissions that are put into or taken out of a billing entity's own role. */
export function refuseDefinition(
  actor: Holdings,
  unitPath: UnitPath,
  { added, removed }: Record<'added' | 'removed', readonly Permission[]>,
): Refusal | undefined {
  // A definition has no end, so it must not be a way for a temporary admin to keep admin rights.
  const outlasts = (name: Permission): boolean =>
    isAdministrative(name) && !!refuseOverride(lastingUntil(actor, null), name, unitPath);
  return (
    lacks(actor, 'assign-permission:user', unitPath) ??
    first([...added, ...removed], (name) => refuseDelegation(actor, name, unitPath)) ??
    (added.some(outlasts) ? { code: 'outlasts-own-rights' } : undefined)
  );
}

function refuseDelegation(actor: Holdings, permission: Permission, unitPath: UnitPath): Refusal | undefined {
  if (isSuperuserOnly(permission)) return { code: 'superuser-only', permission };
  const isTheirsToGive =
    holdsThroughout(actor, permission, unitPath) ||
    PERMISSIONS[permission].roles.some((role) => mayAssign(actor, { role, unitPath }));
  return isTheirsToGive ? undefined : { code: 'not-delegable', permission };
}

/** Rule 5. */
export function refuseRank(actor: Holdings, target: Holdings, unitPath: UnitPath): Refusal | undefined {
  return outranked(
    actor,
    target.roles.filter((held) => isWithin(unitPath, held.unitPath)),
  );
}

/** Rule 6. */
export function refuseAccountChange(actor: Holdings, target: Membership, permission: Permission): Refusal | undefined {
  return first(target.access, (unitPath) => lacks(actor, permission, unitPath)) ?? outranked(actor, target.roles);
}

/** Rules 1, 2, 3 and 5. The caller asks for `edit:user` or `create:user` beside these. */
export function refuseChange(actor: Holdings, target: Membership, change: Change): Refusal | undefined {
  const { unitPath, expiresAt } = change;
  const outsideAccess: Refusal | undefined = hasAccess(target, unitPath) ? undefined : { code: 'outside-access' };
  switch (change.action) {
    case 'give-access':
      return lacks(actor, 'assign-lab-access:user', unitPath) ?? refuseRank(actor, target, unitPath);
    case 'take-access':
      return (
        lacks(actor, 'assign-lab-access:user', unitPath) ??
        refuseRank(actor, target, unitPath) ??
        refuseLosses(actor, lostBy(target, change))
      );
    case 'give-role':
      return (
        refuseAssignment(actor, change) ??
        outsideAccess ??
        ((isAdminRole(change.role) || change.permissions?.some(isAdministrative)) &&
        !mayAssign(lastingUntil(actor, expiresAt), change)
          ? { code: 'outlasts-own-rights' }
          : undefined)
      );
    case 'take-role':
      return refuseRole(actor, change);
    case 'set-override':
      return (
        refuseOverride(actor, change.permission, unitPath) ??
        refuseRank(actor, target, unitPath) ??
        outsideAccess ??
        (change.effect === 'grant' &&
        isAdministrative(change.permission) &&
        refuseOverride(lastingUntil(actor, expiresAt), change.permission, unitPath)
          ? { code: 'outlasts-own-rights' }
          : undefined)
      );
    case 'clear-override':
      return refuseOverride(actor, change.permission, unitPath) ?? refuseRank(actor, target, unitPath);
  }
}

export function lacks(actor: Holdings, permission: Permission, unitPath: UnitPath): Refusal | undefined {
  return holdsThroughout(actor, permission, unitPath) ? undefined : { code: 'missing-permission', permission };
}

function refuseRole(actor: Holdings, { role, unitPath }: HeldRole): Refusal | undefined {
  const { assignedWith, heldAt } = definitionOf({ role });
  return (
    lacks(actor, assignedWith, unitPath) ??
    (heldAt === null || heldAt === levelOf(unitPath) ? undefined : { code: 'wrong-level', role })
  );
}

/** An own role may have been made by a higher admin, so its giver must also be able to delegate all that is in it. */
function refuseAssignment(actor: Holdings, held: HeldRole): Refusal | undefined {
  const refusal = refuseRole(actor, held);
  if (refusal || isDefaultRole(held.role)) return refusal;
  if (!held.permissions) return { code: 'unknown-role' };
  return first(held.permissions, (permission) => refuseDelegation(actor, permission, held.unitPath));
}

function outranked(actor: Holdings, roles: readonly HeldRole[]): Refusal | undefined {
  const higher = roles.find((held) => isAdminRole(held.role) && !mayAssign(actor, held));
  return higher && { code: 'outranked', role: higher.role };
}

/** Removing access must not be a way to take an admin role, or to lift a deny, that the actor could not touch. */
function refuseLosses(actor: Holdings, lost: Holdings): Refusal | undefined {
  const denies = lost.overrides.filter(({ effect }) => effect === 'deny');
  return outranked(actor, lost.roles) ?? first(denies, (deny) => refuseOverride(actor, deny.permission, deny.unitPath));
}

/** Whether admin roles alone have it. */
export function isAdministrative(permission: Permission): boolean {
  return PERMISSIONS[permission].roles.every(isAdminRole);
}

/**
 * What the actor holds for at least that long. Admin rights are given from this alone, or a temporary admin could keep
 * theirs through a second account.
 */
function lastingUntil(actor: Holdings, end: Held['expiresAt']): Holdings {
  const timeOf = (moment: Held['expiresAt']): number => (moment ? Date.parse(moment) : Infinity);
  const lasts = (held: Held): boolean => timeOf(held.expiresAt) >= timeOf(end);
  return {
    ...actor,
    roles: actor.roles.filter(lasts),
    overrides: actor.overrides.filter((held) => held.effect === 'deny' || lasts(held)),
  };
}

function first<Item>(items: readonly Item[], refuse: (item: Item) => Refusal | undefined): Refusal | undefined {
  return items.map(refuse).find(Boolean);
}
