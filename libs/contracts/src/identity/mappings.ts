import { z } from 'zod';
import { Id, IdParams, Instant, line, namedRole, pageOf, paging, RoleId, route, UnitPath } from '../core';
import { Ownership } from './agents';

export const MAX_GROUP_MAPPINGS = 500;
export const GroupName = line(256).describe('As a provider or a directory gives it. Letter case is ignored');

export const GroupMapping = z
  .object({
    id: Id,
    group: z.string(),
    ...namedRole,
    unitId: Id,
    unitPath: UnitPath,
    holders: z.int().describe('How many people hold the role through it'),
    ownership: Ownership,
    createdAt: Instant,
  })
  .meta({ id: 'GroupMapping' });
export type GroupMapping = z.infer<typeof GroupMapping>;

export const createGroupMapping = route('identity.create-group-mapping', 'POST /group-mappings', {
  summary: "Give a role at a unit to a group's members",
  description:
    "It needs all that inviting someone to that role needs, and never applies to its owner. A directory's members " +
    `get the role at once, and a provider's at their next login. A billing entity has up to ${MAX_GROUP_MAPPINGS}.`,
  access: 'edit:user',
  deadlineMs: 60_000,
  body: z.strictObject({ group: GroupName, role: RoleId, unitId: Id }),
  reply: GroupMapping,
  status: 201,
});

export const listGroupMappings = route('identity.list-group-mappings', 'GET /group-mappings', {
  summary: 'List the group mappings in reach',
  access: 'view:user',
  effect: 'lookup',
  query: z.strictObject({ ...paging, within: Id.optional().describe('Only at this unit and those below it') }),
  reply: pageOf(GroupMapping),
});

export const getGroupMapping = route('identity.get-group-mapping', 'GET /group-mappings/{id}', {
  summary: 'Read a group mapping',
  access: 'view:user',
  effect: 'lookup',
  params: IdParams,
  reply: GroupMapping,
});

export const deleteGroupMapping = route('identity.delete-group-mapping', 'DELETE /group-mappings/{id}', {
  summary: 'Remove a group mapping',
  description: 'Those who held the role through it have lost it by the time that this answers.',
  access: 'edit:user',
  deadlineMs: 60_000,
  params: IdParams,
});
