import { isAdminRole, type UnitPath } from '@beatbox/access';
import { type Call, Problem, type Work } from '@beatbox/platform';
import { sql } from 'kysely';
import { holdingsOf, inTenants, tenantsOf, type UserHoldings } from '../holdings/holdings';
import type { Account } from './account';

// A login need not open every tenant that its account belongs to. One through a tenant's provider opens that tenant
// alone. One with a password opens every tenant but those that require their provider.

/** What counts of an account's holdings in one of its logins. `onlyTenantId` is that of a login through a provider. */
export async function openedBy(
  work: Work,
  account: Pick<Account, 'id' | 'kind'>,
  holdings: UserHoldings,
  onlyTenantId: string | null,
): Promise<UserHoldings> {
  if (onlyTenantId) return inTenants(holdings, [onlyTenantId]);
  const closed = await closedToPasswords(work, account, holdings);
  return inTenants(
    holdings,
    tenantsOf(holdings).filter((tenantId) => !closed.some(({ unitId }) => unitId === tenantId)),
  );
}

export async function unitsOpenToPassword(work: Work, account: Pick<Account, 'id' | 'kind'>): Promise<UnitPath[]> {
  return (await openedBy(work, account, await holdingsOf(work, account.id), null)).access;
}

/**
 * The account's tenants that a password does not open. An emergency admin's does while they are an admin and have an
 * authenticator. No password login has got round that: enrolling one ends the others.
 */
export async function closedToPasswords(
  work: Work,
  { id, kind }: Pick<Account, 'id' | 'kind'>,
  { access, roles }: UserHoldings,
): Promise<{ unitId: string; name: string }[]> {
  if (kind !== 'user') return [];
  const administers = roles.filter(({ role }) => isAdminRole(role)).map(({ unitPath }) => unitPath[0]);
  return work.unscoped.rows(sql`
    select unit_id as "unitId", name from identity_providers
    where required and unit_id = any(${[...new Set(access.map(([tenantId]) => tenantId))]}::uuid[])
      and not (${id}::uuid = any(emergency_admin_ids) and unit_id = any(${[...new Set(administers)]}::uuid[])
        and exists (select from authenticators where user_id = ${id}))
    order by name`);
}

/** The caller's own holdings, read afresh, less those in tenants that their login does not open. */
export function inThisLogin<Held extends UserHoldings>({ caller }: Call, holdings: Held): Held {
  if (caller.actor.kind !== 'user') return holdings;
  return inTenants(holdings, [...new Set(caller.units.map(([tenantId]) => tenantId))]);
}

/** The details, password and authenticator of an account count in every tenant, so no one tenant's provider reaches them. */
export function requireWholeAccount({ caller }: Call): void {
  if (caller.login.onlyTenantId) {
    const detail = "A login through an organisation's provider can't manage your account. Log in with your password.";
    throw new Problem(403, 'password-login-required', detail);
  }
}
