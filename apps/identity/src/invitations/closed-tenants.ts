import { conflict, type Work } from '@beatbox/platform';
import { sql } from 'kysely';
import { hasLeft } from '../accounts/departures';
import { DepartureEntity, type User } from '../accounts/user.entity';
import { recordedHoldingsOf, tenantsOf } from '../holdings/holdings';

export function inactive(): Error {
  return conflict('wrong-status', 'Your account there is inactive. Ask for it to be reactivated first.', 'inactive');
}

/**
 * Having left one tenant is no bar to joining another. An invitation is no way back into the same one while anything is
 * still held there, since its sender may have no right to reactivate that, nor if it was sent before they left.
 */
export async function isShutOut(work: Work, invited: User, account: User, tenantId: string): Promise<boolean> {
  if (!(await hasLeft(work, account.id, tenantId))) return false;
  const leftSince = { userId: account.id, tenantId, leftAt: { $gt: invited.createdAt } };
  const held = tenantsOf(await recordedHoldingsOf(work, account.id));
  return held.includes(tenantId) || (await work.unscoped.em.count(DepartureEntity, leftSince)) > 0;
}

/**
 * Rule 9, for a locked invitation: it is refused only if every tenant in it has let the person go. What it offers in those
 * that have stays dormant if it becomes the account, and is dropped if it joins one.
 */
export async function dropClosedTenants(work: Work, invited: User, account: User | null): Promise<void> {
  const offered = await recordedHoldingsOf(work, invited.id);
  const closed = [...offered.left];
  for (const tenantId of tenantsOf(offered))
    if (account && (await isShutOut(work, invited, account, tenantId))) closed.push(tenantId);
  if (closed.length === 0) return;
  if (tenantsOf(offered).every((tenantId) => closed.includes(tenantId))) throw inactive();
  if (!account) return;
  const theirs = sql`user_id = ${invited.id}`;
  for (const table of ['approvals', 'held_roles', 'overrides', 'unit_access'])
    await work.unscoped.rows(
      sql`delete from ${sql.table(table)} where ${theirs} and unit_path[1] = any(${closed}::uuid[])`,
    );
  await work.unscoped.rows(
    sql`delete from group_memberships where ${theirs} and billing_entity_id = any(${closed}::uuid[])`,
  );
}
