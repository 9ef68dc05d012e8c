import * as api from '@beatbox/contracts';
import type { Input, ScimList } from '@beatbox/contracts';
import { Call, conflict, Handle, invalid } from '@beatbox/platform';
import { Controller } from '@nestjs/common';
import { sql } from 'kysely';
import { randomUUID } from 'node:crypto';
import { patched } from '../scim/patch';
import { trimmed } from '../scim/replies';
import { GROUP } from '../scim/schemas';
import { search } from '../scim/search';
import { conform, type Resource } from '../scim/values';
import { asDirectory, AUDITS_REFUSALS, type Bearer } from './bearer';
import { applyGroupsOf, findGroup, type Group, groupAttributes, groupResource, groupStore, readGroups } from './groups';
import { findPeople, remember } from './people';

const LIMITS = api.SCIM_LIMITS;

type Before = Pick<Group, 'id' | 'name' | 'members'>;

interface Sent {
  displayName?: string;
  externalId?: string;
  members?: { value: string }[];
}

@Controller()
export class GroupsController {
  @Handle(api.scimListGroups)
  list({ token, query }: Input<typeof api.scimListGroups>, call: Call): Promise<ScimList> {
    return asDirectory(call, token, (directory) => search(GROUP, groupStore(call, directory), query));
  }

  @Handle(api.scimGetGroup)
  get({ token, params, query }: Input<typeof api.scimGetGroup>, call: Call): Promise<Resource> {
    return asDirectory(call, token, async (directory) =>
      trimmed(GROUP, groupResource(await findGroup(call, directory, params.id)), query),
    );
  }

  @Handle(api.scimCreateGroup, AUDITS_REFUSALS)
  create({ token, body, query }: Input<typeof api.scimCreateGroup>, call: Call): Promise<Resource> {
    return asDirectory(call, token, async (directory) => {
      if ((await groupStore(call, directory).count()) >= LIMITS.groups)
        throw conflict('too-many-groups', `A directory can have ${LIMITS.groups} groups.`);
      return trimmed(GROUP, await save(call, directory, { id: randomUUID(), name: '', members: [] }, body), query);
    });
  }

  @Handle(api.scimReplaceGroup, AUDITS_REFUSALS)
  replace({ token, params, body, query }: Input<typeof api.scimReplaceGroup>, call: Call): Promise<Resource> {
    return asDirectory(call, token, async (directory) =>
      trimmed(GROUP, await save(call, directory, await findGroup(call, directory, params.id), body), query),
    );
  }

  @Handle(api.scimPatchGroup, AUDITS_REFUSALS)
  patch({ token, params, body, query }: Input<typeof api.scimPatchGroup>, call: Call): Promise<Resource> {
    return asDirectory(call, token, async (directory) => {
      const group = await findGroup(call, directory, params.id);
      return trimmed(
        GROUP,
        await save(call, directory, group, patched(GROUP.root, groupAttributes(group), body)),
        query,
      );
    });
  }

  @Handle(api.scimDeleteGroup, AUDITS_REFUSALS)
  delete({ token, params }: Input<typeof api.scimDeleteGroup>, call: Call): Promise<void> {
    return asDirectory(call, token, async (directory) => {
      const group = await findGroup(call, directory, params.id);
      await call.unscoped.rows(
        sql`delete from directory_groups where directory_id = ${directory.id} and id = ${group.id}`,
      );
      await applyGroupsOf(call, directory, group.members);
      record(call, directory, group, [], group.members);
    });
  }
}

async function save(call: Call, directory: Bearer, before: Before, body: Resource): Promise<Resource> {
  const { displayName: name, externalId = null, members: sent = [] } = (conform(GROUP.root, body) ?? {}) as Sent;
  if (!name?.trim()) throw invalid('displayName', 'Is required');
  if ((await readGroups(call, directory, { displayName: name })).some(({ id }) => id !== before.id))
    throw conflict('duplicate-name', 'This directory has a group with this displayName already.');
  const had = new Set(before.members);
  const has = await membersOf(call, directory, had, new Set(sent.map(({ value }) => value.toLowerCase())));
  await call.unscoped.rows(sql`
    insert into directory_groups (directory_id, id, name, name_key, external_id, members)
    values (${directory.id}, ${before.id}, ${name}, ${name.toLowerCase()}, ${externalId}, ${[...has]}::uuid[])
    on conflict (directory_id, id) do update set name = excluded.name, name_key = excluded.name_key,
      external_id = excluded.external_id, members = excluded.members, updated_at = now()`);

  const [added, removed] = [[...has].filter((id) => !had.has(id)), [...had].filter((id) => !has.has(id))];
  // A mapping names a group by its name, so a new name matters to every member.
  await applyGroupsOf(call, directory, [...(name === before.name ? added : has), ...removed]);
  record(call, directory, { id: before.id, name }, added, removed);
  return groupResource(await findGroup(call, directory, before.id));
}

async function membersOf(call: Call, directory: Bearer, had: Set<string>, named: Set<string>): Promise<Set<string>> {
  if (named.size > LIMITS.members) throw invalid('members', `A group can have ${LIMITS.members} members`);
  const fresh = [...named].filter((id) => !had.has(id));
  const found = await findPeople(call, directory, fresh);
  if (found.size < fresh.length) throw invalid('members', "Each must be the id of one of this billing entity's people");
  const people = new Map([...found.values()].map((person) => [person.email, person]));
  await remember(
    call,
    directory,
    [...people.values()].filter(({ isSent }) => !isSent),
  );
  return new Set([...[...named].filter((id) => had.has(id)), ...[...people.values()].map(({ id }) => id)]);
}

/** Each role that this gave or took has an entry of its own. */
function record(
  call: Call,
  { tenantId }: Bearer,
  { id, name }: Pick<Group, 'id' | 'name'>,
  added: string[],
  removed: string[],
): void {
  call.audit.note({ group: name, added: String(added.length), removed: String(removed.length) });
  call.audit.include({ type: 'group', id, unitPath: [tenantId] });
}
