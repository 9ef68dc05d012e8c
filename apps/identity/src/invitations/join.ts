import { refuseRank, type UnitPath } from '@beatbox/access';
import { conflict, type Work } from '@beatbox/platform';
import { type RawBuilder, sql } from 'kysely';
import { recallAbilities } from '../abilities/leases';
import { hasLeft, rejoinTenant } from '../accounts/departures';
import { type User, UserAliasEntity } from '../accounts/user.entity';
import { reviewAgentsOf } from '../agents/review';
import { moveRequests } from '../approvals/requests';
import { AccessEntity } from '../holdings/holding.entities';
import { holdingsOf, IS_CURRENT, tenantsOf } from '../holdings/holdings';
import { requireWithinLimits } from '../holdings/limits';
import { moveGroups } from '../mappings/apply';
import { keepRoles } from '../roles/definitions';
import { inactive, isShutOut } from './closed-tenants';

/**
 * Moves what an invitation holds to the account that has its address, and leaves the account's details and password
 * alone. Its inviters could not see the account, so nothing that they gave lifts a deny or shortens a role there.
 */
export async function joinAccount(work: Work, invited: User, account: User): Promise<void> {
  if (account.kind !== 'user') throw conflict('superuser', "A Superuser can't accept an invitation.");
  const offered = await holdingsOf(work, invited.id);
  const tenantIds = tenantsOf(offered);
  await keepRoles(
    work,
    offered.roles.map(({ role }) => role),
  );
  await enterTenants(work, invited, account, tenantIds);
  await applyRank(work, invited, account);

  const move = (table: string, more: string, current: RawBuilder<unknown>): RawBuilder<unknown> => {
    const columns = sql.raw(`unit_id, unit_path, granted_by, granted_at${more}`);
    return sql`insert into ${sql.table(table)} as held (user_id, ${columns})
      select ${account.id}, ${columns} from ${sql.table(table)} where user_id = ${invited.id} and ${current}`;
  };
  const replace = sql`expires_at = excluded.expires_at, granted_by = excluded.granted_by, granted_at = excluded.granted_at`;
  const lastsLonger = sql`coalesce(excluded.expires_at, 'infinity') > held.expires_at`;
  await work.unscoped.rows(sql`${move('unit_access', '', sql`true`)} on conflict do nothing`);
  await work.unscoped.rows(sql`${move('held_roles', ', role, expires_at', IS_CURRENT)}
    on conflict (user_id, role, unit_id) do update set ${replace} where ${lastsLonger}`);
  await work.unscoped.rows(sql`${move('overrides', ', permission, effect, expires_at', IS_CURRENT)}
    on conflict (user_id, permission, unit_id) do update set effect = excluded.effect, ${replace}
    where held.expires_at <= now()
      or case when held.effect = excluded.effect then ${lastsLonger} else excluded.effect = 'deny' end`);
  await moveGroups(work, invited.id, account.id);
  requireWithinLimits(await holdingsOf(work, account.id), tenantIds);
  await reviewAgentsOf(work, account.id);

  await moveRequests(work, invited.id, account.id);
  await work.unscoped.em.insert(UserAliasEntity, { id: invited.id, userId: account.id });
  work.unscoped.em.remove(invited);
  recallAbilities(work, account.id);
}

async function enterTenants(work: Work, invited: User, account: User, tenantIds: string[]): Promise<void> {
  if (account.closed) throw inactive();
  for (const tenantId of tenantIds) {
    if (await isShutOut(work, invited, account, tenantId)) throw inactive();
    if (await hasLeft(work, account.id, tenantId)) await rejoinTenant(work, account.id, tenantId);
  }
}

/**
 * Rule 5, which could not be applied while the account was unknown. Access from an outranked giver is dropped, since
 * the admin role lies within access that covers it. An override from one stops the whole invitation, since the roles
 * were perhaps meant only with it.
 */
async function applyRank(work: Work, invited: User, account: User): Promise<void> {
  const target = await holdingsOf(work, account.id);
  const gifts = await work.unscoped.rows(sql<{
    isOverride: boolean;
    giverId: string;
    unitId: string;
    unitPath: UnitPath;
  }>`
    select false as "isOverride", granted_by as "giverId", unit_id as "unitId", unit_path as "unitPath"
    from unit_access where user_id = ${invited.id}
    union all
    select true, granted_by, unit_id, unit_path from overrides where user_id = ${invited.id} and ${IS_CURRENT}`);
  for (const [giverId, given] of Map.groupBy(gifts, (gift) => gift.giverId)) {
    const giver = await holdingsOf(work, giverId);
    const refused = given.filter(({ unitPath }) => refuseRank(giver, target, unitPath));
    if (refused.some(({ isOverride }) => isOverride))
      throw conflict('outranked', 'This invitation has an override from someone who may not set yours.');
    const unitIds = refused.map(({ unitId }) => unitId);
    await work.unscoped.em.nativeDelete(AccessEntity, { userId: invited.id, unitId: unitIds });
  }
}
