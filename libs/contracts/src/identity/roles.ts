import { z } from 'zod';
import { DefaultRole, Id, Instant, line, pageOf, paging, PermissionName, route, UnitPath } from '../core';

export const OWN_ROLES_IN_A_TENANT = 100;
export const HOLDERS_IN_A_PREVIEW = 200;

export const OwnRole = z
  .object({
    id: Id.describe("Used wherever a default role's id is"),
    name: z.string(),
    unitId: Id,
    unitPath: UnitPath,
    permissions: z.array(PermissionName),
    holderCount: z.int().describe('The people, invitations and service accounts that hold it within your reach'),
    createdAt: Instant,
  })
  .meta({ id: 'OwnRole' });
export type OwnRole = z.infer<typeof OwnRole>;

const difference = { added: z.array(PermissionName), removed: z.array(PermissionName) };

export const RoleEffect = z
  .object({
    ...difference,
    awaitingApproval: z.array(PermissionName).describe('Those that are added only once a second admin approves'),
    affected: z
      .array(
        z.object({
          id: Id,
          kind: z.enum(['user', 'service-account']),
          name: z.string(),
          email: z.string().nullable(),
          unitId: Id,
          ...difference,
        }),
      )
      .describe(
        `The first ${HOLDERS_IN_A_PREVIEW} holdings of the role in your reach, each with what its holder gains and ` +
          'loses there, given their other roles and overrides',
      ),
  })
  .meta({ id: 'RoleEffect' });
export type RoleEffect = z.infer<typeof RoleEffect>;

const name = line(60);
const permissions = z.array(PermissionName).max(200);
const params = z.strictObject({
  id: z.guid('Expected the id of an own role. The ten default roles are fixed').toLowerCase(),
});
const defines = { access: 'assign-permission:user' } as const;
const reads = { access: 'view:user', effect: 'lookup' } as const;

export const createRole = route('identity.create-role', 'POST /roles', {
  ...defines,
  summary: 'Add a role to a billing entity',
  description:
    'It can hold only permissions that you could grant throughout the billing entity, and no `assign-` permission.',
  body: z
    .strictObject({
      unitId: Id.describe('A billing entity'),
      name,
      permissions: permissions.optional(),
      copyOf: DefaultRole.optional().describe('In place of `permissions`: those of this role, but for `assign-` ones'),
    })
    .refine((body) => !body.permissions !== !body.copyOf, {
      path: ['permissions'],
      message: 'Give either permissions or copyOf',
    }),
  reply: OwnRole,
  status: 201,
});

export const listRoles = route('identity.list-roles', 'GET /roles', {
  ...reads,
  summary: "List your billing entities' own roles, by name",
  description: 'The default roles are in `GET /access/catalogue`.',
  query: z.strictObject({ ...paging, unitId: Id.optional().describe('Only those of this billing entity') }),
  reply: pageOf(OwnRole),
});

export const getRole = route('identity.get-role', 'GET /roles/{id}', {
  ...reads,
  summary: 'Read an own role',
  params,
  reply: OwnRole,
});

const RoleChanges = z.strictObject({ name, permissions }).partial();

export const previewRole = route('identity.preview-role', 'POST /roles/{id}/preview', {
  ...defines,
  summary: 'See whom a change to an own role would affect, without making it',
  description: 'A change that would be refused gets the same refusal here. No `permissions` is what deleting leaves.',
  effect: 'lookup',
  params,
  body: RoleChanges,
  reply: RoleEffect,
});

export const editRole = route('identity.edit-role', 'PATCH /roles/{id}', {
  ...defines,
  summary: 'Rename an own role, or change its permissions',
  description: "It binds every holder by the time that it answers. Nobody changes a role's permissions who holds it.",
  params,
  body: RoleChanges,
  reply: OwnRole.extend(RoleEffect.shape).meta({ id: 'ChangedRole' }),
});

export const deleteRole = route('identity.delete-role', 'DELETE /roles/{id}', {
  ...defines,
  summary: 'Delete an own role, and take it from everyone who holds it',
  params,
});
