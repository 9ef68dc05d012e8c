import { allOf } from '@beatbox/access/sql';
import { Id } from '@beatbox/contracts';
import { notFound, type Work } from '@beatbox/platform';
import { sql } from 'kysely';
import { isKeeper } from '../agents/agents';
import { applyGroups } from '../mappings/apply';
import { resourceOf, type Stamps, type Window } from '../scim/replies';
import { GROUP } from '../scim/schemas';
import type { Hints, Store } from '../scim/search';
import type { Resource } from '../scim/values';
import { takeTurn } from '../throttling/throttle';
import type { Bearer } from './bearer';
import { belongsTo } from './people';

export interface Group extends Stamps {
  name: string;
  externalId: string | null;
  members: string[];
}

export async function readGroups(work: Work, directory: Bearer, hints: Hints, window?: Window): Promise<Group[]> {
  const { id, displayName, externalId } = hints;
  if (id !== undefined && !Id.safeParse(id).success) return [];
  return work.unscoped.rows(sql<Group>`
    select id, name, external_id as "externalId", members, created_at as "createdAt", updated_at as "updatedAt"
    from directory_groups
    where ${allOf([
      sql`directory_id = ${directory.id}`,
      id !== undefined && sql`id = ${id}`,
      displayName !== undefined && sql`name_key = ${displayName.toLowerCase()}`,
      externalId !== undefined && sql`external_id = ${externalId}`,
    ])}
    order by created_at, id ${window ? sql`offset ${window.offset} limit ${window.limit}` : sql``}`);
}

export async function findGroup(work: Work, directory: Bearer, id: string): Promise<Group> {
  const [group] = await readGroups(work, directory, { id });
  if (!group) throw notFound('group');
  return group;
}

export function groupAttributes({ name, externalId, members }: Group): Resource {
  return { displayName: name, ...(externalId && { externalId }), members: members.map((value) => ({ value })) };
}

export function groupResource(group: Group): Resource {
  return resourceOf(GROUP, group, groupAttributes(group));
}

export function groupStore(work: Work, directory: Bearer): Store {
  const counted = sql<{ count: number }>`select count(*) from directory_groups where directory_id = ${directory.id}`;
  return {
    count: async () => (await work.unscoped.rows(counted))[0].count,
    read: async (hints, window) => (await readGroups(work, directory, hints, window)).map(groupResource),
  };
}

export async function leaveGroups(work: Work, directory: Bearer, email: string): Promise<void> {
  const left = await work.unscoped.rows(sql<{ id: string }>`
    update directory_groups groups set members = array_remove(members, person.id), updated_at = now()
    from directory_people person
    where person.directory_id = ${directory.id} and person.email = ${email}
      and groups.directory_id = ${directory.id} and members @> array[person.id]
    returning person.id`);
  if (left.length > 0) await applyGroupsOf(work, directory, [left[0].id]);
}

/** Gives these people the roles that their groups are mapped to, and takes those of the groups that they have left. */
export async function applyGroupsOf(work: Work, directory: Bearer, ids: readonly string[]): Promise<void> {
  const people = await work.unscoped.rows(sql<{ email: string; isInvited: boolean; groups: string[] }>`
    select email, exists (select from users where email = person.email and status = 'invitation-sent') as "isInvited", array(
      select name from directory_groups where directory_id = ${directory.id} and members @> array[person.id]) as groups
    from directory_people person where directory_id = ${directory.id} and id = any(${ids}::uuid[]) order by email`);
  for (const { email, isInvited, groups } of people) {
    // Rule 4. A refusal would hold up everyone else in the same request.
    if (await isKeeper(work, directory.id, email)) continue;
    // Or an invitation could join an account between this read and its change.
    if (isInvited) await takeTurn(work, email);
    const accounts = await work.unscoped.rows(sql<{ id: string; belongs: boolean }>`
      select id, ${belongsTo(directory)} as belongs from users
      where email = ${email} and (${belongsTo(directory)}
        or exists (select from group_memberships where user_id = users.id and source = ${directory.id}))
      order by status = 'invitation-sent', id`);
    for (const { id: userId, belongs } of accounts)
      await applyGroups(work, {
        userId,
        billingEntityId: directory.tenantId,
        source: directory.id,
        groups: belongs ? groups : [],
      });
  }
}
