import { type Change, deniesWithin, type Need, needsToAssign, unitIdOf, type UnitPath } from '@beatbox/access';
import type { Call } from '@beatbox/platform';
import { recallAbilities } from '../abilities/leases';
import type { Target } from '../accounts/people';
import type { Claim } from '../agents/agents';
import { OverrideEntity } from '../holdings/holding.entities';
import type { UserHoldings } from '../holdings/holdings';
import { store } from '../holdings/store';
import { MANAGE } from './service-accounts';

// Rule 8: a service account is never given more than the admin who has its secret.

export type LockedAccount = Target & { unitPath: UnitPath };

export function needsOfAccount(unitPath: UnitPath, { roles }: UserHoldings): Need[] {
  return [{ permission: MANAGE, unitPath }, ...needsToAssign(roles)];
}

export function claimOn({ user, unitPath }: LockedAccount, holdings: UserHoldings): Claim {
  const needs = needsOfAccount(unitPath, holdings);
  return { id: user.id, kind: 'service-account', name: user.firstName, unitPath, needs };
}

/**
 * Gives it the caller's denies, so that they bind whatever it is later given, and whatever it sets up in turn. Those of
 * earlier owners stay for as long as they may know its secret.
 */
export async function inheritDenies(
  call: Call,
  { user, actor, holdings, unitPath }: LockedAccount,
  hasNewSecret = false,
): Promise<void> {
  if (hasNewSecret) await call.unscoped.em.nativeDelete(OverrideEntity, { userId: user.id });
  const endOf = ({ expiresAt }: Change): number => (expiresAt ? Date.parse(expiresAt) : Number.MAX_SAFE_INTEGER);
  const longestLast = [...(hasNewSecret ? [] : holdings.overrides), ...deniesWithin(actor, unitPath)]
    .map((deny) => ({ ...deny, action: 'set-override' as const }))
    .sort((a, b) => endOf(a) - endOf(b));
  const denies = new Map(longestLast.map((deny) => [deny.permission + unitIdOf(deny.unitPath), deny]));
  await store(call, user.id, [...denies.values()], call.caller.id);
  recallAbilities(call, user.id);
}
