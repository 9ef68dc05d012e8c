import { Ability, type Membership } from '@beatbox/access';
import { HOLDING_LIMITS } from '@beatbox/contracts';
import { conflict } from '@beatbox/platform';
import { inTenants } from './holdings';

/** A signed ability travels, compressed, in every request's message of 1 MB. */
const MAX_ABILITY_BYTES = 500_000;

/** Rule 9: each tenant has limits of its own, so only the tenants that a change touches are counted. */
export function requireWithinLimits(holdings: Membership, tenantIds: readonly string[]): void {
  for (const tenantId of tenantIds) requireWithinTenant(inTenants(holdings, [tenantId]));
}

function requireWithinTenant(holdings: Membership): void {
  for (const kind of ['access', 'roles', 'overrides'] as const) {
    if (holdings[kind].length > HOLDING_LIMITS[kind]) throw tooMany(`The limit for ${kind} is ${HOLDING_LIMITS[kind]}`);
  }
  if (JSON.stringify([holdings.access, Ability.of(holdings).pack()]).length > MAX_ABILITY_BYTES)
    throw tooMany(`Their compiled rules would pass ${MAX_ABILITY_BYTES / 1000} kB`);
}

function tooMany(cause: string): Error {
  return conflict(
    'too-many-holdings',
    `This user would hold too much. ${cause}. Give a role at a higher unit instead.`,
  );
}
