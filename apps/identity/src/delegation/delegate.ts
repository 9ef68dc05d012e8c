import { applyChange, type Change, lacks, lostBy, refuseChange, unitIdOf, type UnitPath } from '@beatbox/access';
import { type Call, conflict, invalid } from '@beatbox/platform';
import { recallAbilities } from '../abilities/leases';
import { lockTarget, refuseSelf, type Target } from '../accounts/people';
import { type RecordedHoldings, recordedHoldingsOf, tenantsOf, type UserHoldings } from '../holdings/holdings';
import { requireWithinLimits } from '../holdings/limits';
import { store } from '../holdings/store';
import { defineRoles } from '../roles/definitions';
import { recordChanges } from './record';
import { enforce } from './refusals';

export interface RoleGrant {
  role: string;
  unitId: string;
  unitPath: UnitPath;
  expiresAt?: string | null;
}

/** Refuses a change to an existing user that the caller may not make. It changes nothing. */
export async function allowChange(call: Call, target: Target, change: Change): Promise<void> {
  await refuseSelf(call, target.user);
  enforce(refuseChange(target.actor, target.holdings, change));
  enforce(lacks(target.actor, 'edit:user', change.unitPath));
  if (target.holdings.superuser) throw conflict('superuser', "A Superuser's rights are fixed.");
  requireFuture(change);
  if (['give-access', 'give-role', 'set-override'].includes(change.action))
    requireWithinLimits(applyChange(target.holdings, change), [change.unitPath[0]]);
}

/** Makes a change that has been allowed, and returns what the account then holds. */
export async function makeChange(
  call: Call,
  { user, holdings }: { user: { id: string }; holdings: UserHoldings },
  change: Change,
): Promise<RecordedHoldings> {
  const made = await store(call, user.id, [change], call.caller.id);
  const { roles, overrides } =
    change.action === 'take-access' ? lostBy(holdings, change) : { roles: [], overrides: [] };
  recordChanges(call, call.endpoint.name, user.id, [
    ...made,
    ...roles.map((held): Change => ({ ...held, action: 'take-role' })),
    ...overrides.map((held): Change => ({ ...held, action: 'clear-override' })),
  ]);
  recallAbilities(call, user.id);
  return recordedHoldingsOf(call, user.id);
}

/**
 * Gives roles, with access to their units, as the caller: to a new invitation or to a service account. Whether the
 * caller may see the account, and make or manage one, is for the handler to settle.
 */
export async function giveRoles(call: Call, userId: string, grants: readonly RoleGrant[]): Promise<Target> {
  // The last mention of a role at a unit stands.
  const distinct = [...new Map(grants.map((grant) => [grant.role + grant.unitId, grant])).values()];
  const roles = (await defineRoles(call, distinct)).map((grant): Change => ({ ...grant, action: 'give-role' }));
  const units = new Map(roles.map(({ unitPath }) => [unitIdOf(unitPath), unitPath]));
  const access = [...units.values()].map((unitPath): Change => ({ unitPath, action: 'give-access' }));

  await call.unscoped.em.flush();
  const target = await lockTarget(call, userId);
  await refuseSelf(call, target.user);
  const withAccess = { ...target.holdings, access: [...units.values()] };
  for (const change of roles) enforce(refuseChange(target.actor, withAccess, change));
  for (const change of access) enforce(refuseChange(target.actor, target.holdings, change));
  roles.forEach(requireFuture);

  await store(call, userId, access, call.caller.id);
  const given = await store(call, userId, roles, call.caller.id);
  const holdings = await recordedHoldingsOf(call, userId);
  requireWithinLimits(holdings, tenantsOf(withAccess));
  recordChanges(call, call.endpoint.name, userId, given);
  recallAbilities(call, userId);
  return { ...target, holdings };
}

/** An expiry in the past would remove what it seems to give. */
function requireFuture({ expiresAt }: Change): void {
  if (expiresAt && Date.parse(expiresAt) <= Date.now()) throw invalid('expiresAt', 'Must be in the future');
}
