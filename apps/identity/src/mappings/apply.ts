import { advisoryLock, type Work } from '@beatbox/platform';
import { sql } from 'kysely';
import { lockUserRow } from '../accounts/locks';
import { agentRuns, dropAgent } from '../agents/agents';
import { ApprovalEntity } from '../approvals/approval.entities';
import { tables } from '../tables';
import { align, mappingsFor } from './align';
import { type Mapping, MappingEntity, MembershipEntity } from './mapping.entities';
import { names } from './terms';

export interface Membership {
  userId: string;
  billingEntityId: string;
  /** The id of a provider or a directory. */
  source: string;
  /** All that this source has the person in. */
  groups: readonly string[];
  /** False for a source that speaks only at a login. */
  live?: boolean;
}

/** Brings a person's mapped roles in one tenant into line with their groups. Needs a transaction. */
export async function applyGroups(
  work: Work,
  { userId, billingEntityId, source, groups, live = true }: Membership,
): Promise<void> {
  await lockMappings(work, billingEntityId, 'shared');
  await realign(work, billingEntityId, [userId], () =>
    groups.length === 0
      ? work.unscoped.em.nativeDelete(MembershipEntity, { userId, source })
      : work.unscoped.rows(sql`
          insert into group_memberships (user_id, source, billing_entity_id, groups, live, told_at)
          values (${userId}, ${source}, ${billingEntityId}, ${[...new Set(groups)]}::text[], ${live}, clock_timestamp())
          on conflict (user_id, source) do update set groups = excluded.groups, told_at = excluded.told_at`),
  );
}

/** Takes what the groups of a provider or a directory gave. */
export async function forgetSource(work: Work, source: string): Promise<void> {
  const members = await work.unscoped.em.find(MembershipEntity, { source }, { orderBy: { userId: 'asc' } });
  for (const { userId, billingEntityId } of members)
    await applyGroups(work, { userId, billingEntityId, source, groups: [] });
}

/** For an invitation that joins an account, once its holdings have moved. */
export async function moveGroups(work: Work, invitationId: string, userId: string): Promise<void> {
  for (const membership of await work.unscoped.em.find(MembershipEntity, { userId: invitationId }))
    await applyGroups(work, { ...membership, userId });
}

/** Gives the role of a new or adopted mapping to those who are due it. Hold the tenant's mappings exclusively. */
export async function applyMapping(work: Work, id: string): Promise<void> {
  await work.unscoped.em.flush();
  const mapping = await work.unscoped.em.findOneOrFail(MappingEntity, id);
  await realign(work, mapping.billingEntityId, await membersOf(work, mapping));
}

/** Hold the tenant's mappings exclusively. */
export async function removeMapping(work: Work, mapping: Mapping): Promise<void> {
  // Another mapping that gives the same role asks anew, in its own name.
  await work.unscoped.em.nativeDelete(ApprovalEntity, { askedBy: mapping.id });
  // It stands until its roles are taken, since they are known by its id.
  await realign(work, mapping.billingEntityId, await membersOf(work, mapping), undefined, mapping.id);
  await work.unscoped.em.nativeDelete(MappingEntity, { id: mapping.id });
  await dropAgent(work, mapping.id);
}

/** For an own role that is being deleted. */
export async function removeMappingsTo(work: Work, role: string): Promise<void> {
  for (const mapping of await work.unscoped.em.find(MappingEntity, { role })) {
    await lockMappings(work, mapping.billingEntityId, 'exclusive');
    await removeMapping(work, mapping);
  }
}

export async function isMapped(work: Work, billingEntityId: string, groups: readonly string[]): Promise<boolean> {
  const found = await work.unscoped.row(
    tables
      .selectFrom('group_mappings')
      .select('id')
      .where('billing_entity_id', '=', billingEntityId)
      .where(names(sql`${groups}::text[]`, sql`group_name`))
      .where(agentRuns(sql`group_mappings.id`))
      .limit(1),
  );
  return Boolean(found);
}

/** A change to a tenant's mappings waits for the changes to people that read them, and the other way round. */
export async function lockMappings(work: Work, billingEntityId: string, mode: 'shared' | 'exclusive'): Promise<void> {
  await work.unscoped.rows(advisoryLock(`mappings of ${billingEntityId}`, mode));
}

/** The locks of `lockTarget`, in its order. */
export async function lockHolder(work: Work, userId: string): Promise<void> {
  await work.unscoped.rows(advisoryLock(`rights of ${userId}`));
  await lockUserRow(work, userId);
}

async function realign(
  work: Work,
  billingEntityId: string,
  userIds: readonly string[],
  change?: () => Promise<unknown>,
  withoutId?: string,
): Promise<void> {
  await work.unscoped.em.flush();
  for (const userId of userIds) {
    await lockHolder(work, userId);
    const before = await mappingsFor(work, userId, billingEntityId);
    await change?.();
    const after = change ? await mappingsFor(work, userId, billingEntityId) : before;
    await align(work, userId, billingEntityId, { before, after: after.filter(({ id }) => id !== withoutId) });
  }
}

async function membersOf(work: Work, { id, billingEntityId, groupName }: Mapping): Promise<string[]> {
  const members = await work.unscoped.rows(
    tables
      .selectFrom('group_memberships')
      .select('user_id as id')
      .where('billing_entity_id', '=', billingEntityId)
      .where(names(sql`groups`, sql`${groupName}::text`))
      .union(tables.selectFrom('held_roles').select('user_id as id').where('granted_by', '=', id))
      .orderBy('id'),
  );
  return members.map((member) => member.id);
}
