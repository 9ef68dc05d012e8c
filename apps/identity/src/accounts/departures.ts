import { advisoryLock, type Work } from '@beatbox/platform';
import { type RawBuilder, sql } from 'kysely';
import { recallAbilities } from '../abilities/leases';
import { reviewAgentsOf } from '../agents/review';
import { endLogins } from '../logins/end-logins';
import { LoginEntity } from '../logins/login.entities';
import { endResetLinks } from '../passwords/set-password';
import { tables } from '../tables';
import { lockUserRow } from './locks';
import { DepartureEntity, UserEntity } from './user.entity';

// Leaving a tenant is that tenant's matter alone. The account turns inactive with its last tenant, and an inactive account
// counts as having left them all.

/** For a query on `users`. */
export function isActiveIn(tenantId: string | RawBuilder<unknown>): RawBuilder<boolean> {
  return sql`(users.status = 'active' and not ${hasLeftIn(tenantId)})`;
}

/** For a query on `users`. An invitation that is still open has not left. */
export function hasLeftIn(tenantId: string | RawBuilder<unknown>): RawBuilder<boolean> {
  return sql`(users.status = 'inactive'
    or exists (select from departures where departures.user_id = users.id and departures.tenant_id = ${tenantId}))`;
}

const HAS_A_TENANT = sql<boolean>`exists (select from unit_access held where held.user_id = users.id and not exists (
  select from departures where departures.user_id = users.id and tenant_id = held.unit_path[1]))`;

export async function hasLeft(work: Work, userId: string, tenantId: string): Promise<boolean> {
  return Boolean(
    await work.unscoped.row(
      tables.selectFrom('users').select('id').where('id', '=', userId).where(hasLeftIn(tenantId)),
    ),
  );
}

/** Checks nobody's rights. The caller is answered once no gateway honours what the person held in that tenant. */
export async function leaveTenant(work: Work, userId: string, tenantId: string): Promise<void> {
  await lock(work, userId);
  await work.unscoped.rows(
    tables
      .insertInto('departures')
      .values({ user_id: userId, tenant_id: tenantId })
      .onConflict((known) => known.doNothing()),
  );
  await work.unscoped.em.nativeDelete(LoginEntity, { userId, billingEntityId: tenantId });
  const wasLast = await work.unscoped.row(
    tables
      .updateTable('users')
      .set({ status: 'inactive' })
      .where((is) => is.and({ id: userId, status: 'active' }))
      .where(({ not }) => not(HAS_A_TENANT))
      .returning('id'),
  );
  if (wasLast) await shutOut(work, userId);
  await changed(work, userId);
}

/** Opens that tenant, and no other. An account that the Superuser has closed stays closed. */
export async function rejoinTenant(work: Work, userId: string, tenantId: string): Promise<void> {
  await lock(work, userId);
  await work.unscoped.rows(sql`
    with woken as (update users set status = 'active' where id = ${userId} and status = 'inactive' and not closed returning id)
    insert into departures (user_id, tenant_id)
    select distinct id, unit_path[1] from woken join unit_access on user_id = id on conflict do nothing`);
  await work.unscoped.em.nativeDelete(DepartureEntity, { userId, tenantId });
  await changed(work, userId);
}

/** The operator's deactivation, of a locked account. */
export async function closeAccount(work: Work, userId: string): Promise<void> {
  await work.unscoped.em.nativeUpdate(UserEntity, userId, { status: 'inactive', closed: true });
  await shutOut(work, userId);
  await changed(work, userId);
}

/** The tenants that its owner had left stay left. */
export async function reopenAccount(work: Work, userId: string): Promise<void> {
  await work.unscoped.em.nativeUpdate(UserEntity, userId, { status: 'active', closed: false });
  await changed(work, userId);
}

async function lock(work: Work, userId: string): Promise<void> {
  await work.unscoped.rows(advisoryLock(`rights of ${userId}`));
  await lockUserRow(work, userId);
}

async function shutOut(work: Work, userId: string): Promise<void> {
  await endLogins(work, userId);
  await endResetLinks(work, userId);
}

async function changed(work: Work, userId: string): Promise<void> {
  recallAbilities(work, userId);
  await reviewAgentsOf(work, userId);
}
