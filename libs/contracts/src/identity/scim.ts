import { z } from 'zod';
import { type Route, route } from '../core';

export const SCIM_LIMITS = { page: 200, operations: 5000, groups: 1000, members: 5000, visits: 1_000_000 } as const;

/** SCIM's names ignore letter case and its clients differ, so identity reads a body against its schemas. */
const Resource = z.looseObject({}).meta({ id: 'ScimResource', description: 'As in RFC 7643' });
const PatchOp = z.looseObject({}).describe('A PatchOp, as in RFC 7644');
const ListResponse = z
  .object({
    schemas: z.array(z.string()),
    totalResults: z.int(),
    startIndex: z.int(),
    itemsPerPage: z.int(),
    Resources: z.array(Resource),
  })
  .meta({ id: 'ScimList' });

// Other parameters are ignored: Entra passes on the flags of its tenant URL.
const names = z.string().max(2000).optional().describe('Names, separated by commas');
const query = z.object({ attributes: names, excludedAttributes: names });
const search = query.extend({
  filter: z.string().max(2000).optional(),
  startIndex: z.coerce.number().int().default(1),
  count: z.coerce.number().int().default(100).describe(`At most ${SCIM_LIMITS.page} are returned`),
});
export type ScimQuery = z.output<typeof query>;
export type ScimSearch = z.output<typeof search>;
export type ScimList = z.infer<typeof ListResponse>;
const params = z.strictObject({ id: z.string().max(200) });

type WithToken<Some extends Route> = Omit<Some, 'input'> & {
  input: z.ZodIntersection<Some['input'], z.ZodObject<{ token: z.ZodString }>>;
};

/** The gateway passes on the bearer token, which is no access token, for identity to check. */
function scim<Some extends Route>(declared: Some): WithToken<Some> {
  return {
    ...declared,
    input: z.intersection<Some['input'], z.ZodObject<{ token: z.ZodString }>>(
      declared.input,
      z.object({ token: z.string() }),
    ),
  };
}

const reads = { access: 'public', effect: 'lookup' } as const;
/** One change to a group can give or take a role of thousands. */
const changes = { access: 'public', deadlineMs: 60_000, query } as const;
const lists = { ...reads, query: search, reply: ListResponse };
const gets = { ...reads, params, query, reply: Resource };
const creates = { ...changes, body: Resource, reply: Resource, status: 201 };
const replaces = { ...changes, params, body: Resource, reply: Resource };
const patches = { ...changes, params, body: PatchOp, reply: Resource };
const deletes = { ...changes, params };

export const scimListUsers = scim(
  route('identity.scim-list-users', 'GET /scim/v2/Users', {
    ...lists,
    summary: "List a tenant's people for its directory",
  }),
);
export const scimGetUser = scim(
  route('identity.scim-get-user', 'GET /scim/v2/Users/{id}', { ...gets, summary: 'Read a person for a directory' }),
);
export const scimCreateUser = scim(
  route('identity.scim-create-user', 'POST /scim/v2/Users', {
    ...creates,
    summary: 'Invite a person from a directory',
  }),
);
export const scimReplaceUser = scim(
  route('identity.scim-replace-user', 'PUT /scim/v2/Users/{id}', {
    ...replaces,
    summary: 'Replace a person from a directory',
  }),
);
export const scimPatchUser = scim(
  route('identity.scim-patch-user', 'PATCH /scim/v2/Users/{id}', {
    ...patches,
    summary: 'Change a person from a directory',
  }),
);
export const scimDeleteUser = scim(
  route('identity.scim-delete-user', 'DELETE /scim/v2/Users/{id}', {
    ...deletes,
    summary: 'Remove a person from a directory',
  }),
);

export const scimListGroups = scim(
  route('identity.scim-list-groups', 'GET /scim/v2/Groups', { ...lists, summary: "List a directory's groups" }),
);
export const scimGetGroup = scim(
  route('identity.scim-get-group', 'GET /scim/v2/Groups/{id}', { ...gets, summary: "Read a directory's group" }),
);
export const scimCreateGroup = scim(
  route('identity.scim-create-group', 'POST /scim/v2/Groups', { ...creates, summary: "Add a directory's group" }),
);
export const scimReplaceGroup = scim(
  route('identity.scim-replace-group', 'PUT /scim/v2/Groups/{id}', {
    ...replaces,
    summary: "Replace a directory's group",
  }),
);
export const scimPatchGroup = scim(
  route('identity.scim-patch-group', 'PATCH /scim/v2/Groups/{id}', {
    ...patches,
    summary: "Change a directory's group",
  }),
);
export const scimDeleteGroup = scim(
  route('identity.scim-delete-group', 'DELETE /scim/v2/Groups/{id}', {
    ...deletes,
    summary: "Delete a directory's group",
  }),
);

export const scimGetConfig = scim(
  route('identity.scim-get-config', 'GET /scim/v2/ServiceProviderConfig', {
    ...reads,
    query,
    reply: Resource,
    summary: 'Read which parts of SCIM are offered',
  }),
);
export const scimListTypes = scim(
  route('identity.scim-list-types', 'GET /scim/v2/ResourceTypes', { ...lists, summary: "List SCIM's resource types" }),
);
export const scimGetType = scim(
  route('identity.scim-get-type', 'GET /scim/v2/ResourceTypes/{id}', { ...gets, summary: 'Read a SCIM resource type' }),
);
export const scimListSchemas = scim(
  route('identity.scim-list-schemas', 'GET /scim/v2/Schemas', { ...lists, summary: "List SCIM's schemas" }),
);
export const scimGetSchema = scim(
  route('identity.scim-get-schema', 'GET /scim/v2/Schemas/{id}', { ...gets, summary: 'Read a SCIM schema' }),
);
