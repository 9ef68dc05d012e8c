import type { Work } from '@beatbox/platform';
import { type RawBuilder, sql } from 'kysely';
import { recallAbilities } from '../abilities/leases';
import type { StoredAgent } from '../agents/agent.entity';

// Who is in a mapping's group, and until when that gives them its role.

export function names(groups: RawBuilder<unknown>, group: RawBuilder<unknown>): RawBuilder<boolean> {
  return sql`lower(${group}) in (select lower(listed) from unnest(${groups}) listed)`;
}

/** The directories and providers that are run by someone who could not assign a Billing Entity Admin. */
export const LESSER_SOURCES = sql`
  select id from directories where not over_every_admin
  union all select provider.id from agents provider join users keeper on keeper.id = any(provider.keepers)
  where provider.kind = 'identity-provider' and keeper.kind <> 'superuser'`;

/** The sources that have a person in the group of `mapping`. By rule 8, none whose admin could not assign its role. */
export function sourcesFor(userId: RawBuilder<unknown>): RawBuilder<unknown> {
  return sql`
    select source from group_memberships member
    where member.user_id = ${userId} and member.billing_entity_id = mapping.billing_entity_id
      and (live or told_at >= mapping.created_at) and ${names(sql`groups`, sql`mapping.group_name`)}
      and (mapping.role <> 'billing-entity-admin' or source not in (${LESSER_SOURCES}))`;
}

/** Rule 8: a person's role from `mapping` ends when that does, or else the last source that has them in its group. */
export function termFor(userId: RawBuilder<unknown>): RawBuilder<string | null> {
  return sql`least(
    (select ends_at from agents where agents.id = mapping.id),
    (select ends_at from agents where agents.id in (${sourcesFor(userId)}) order by ends_at desc nulls first limit 1))`;
}

/** Brings the ends of some mapped roles up to date. The condition is on `held`. By rule 4, nobody's own source lengthens theirs. */
export async function followTerms(work: Work, which: RawBuilder<unknown>): Promise<void> {
  const holder = sql`held.user_id`;
  const isOwn = sql`exists (select from agents where agents.id in (${sourcesFor(holder)}) and ${holder} = any(keepers))`;
  const term = sql`least(${termFor(holder)}, case when ${isOwn} then held.expires_at end)`;
  const holders = await work.unscoped.rows(sql<{ id: string }>`
    update held_roles held set expires_at = ${term} from group_mappings mapping
    where mapping.id = held.granted_by and ${which} and held.expires_at is distinct from ${term}
    returning held.user_id as id`);
  if (holders.length > 0) recallAbilities(work, ...holders.map((holder) => holder.id));
}

/** For an agent whose end may have changed. */
export async function followAgentsEnd(work: Work, { id, kind }: StoredAgent): Promise<void> {
  if (kind === 'group-mapping') await followTerms(work, sql`held.granted_by = ${id}`);
  if (kind === 'directory' || kind === 'identity-provider')
    await followTerms(work, sql`held.user_id in (select user_id from group_memberships where source = ${id})`);
}
