import { UNIT_LEVELS } from '@beatbox/access';
import { z } from 'zod';
import {
  Actor,
  Id,
  IdParams,
  Instant,
  pageOf,
  paging,
  PermissionName,
  RoleId,
  RoleName,
  route,
  rpc,
  UnitPath,
} from '../core';
import { AgentKind, Standing } from './agents';
import { SignatureBlock, UserStatus } from './users';

const assignable = z.boolean().describe('Whether you may give it at the unit. False without a unit.');

export const getCatalogue = route('identity.get-catalogue', 'GET /access/catalogue', {
  summary: 'List the roles and permissions, and which of them you may assign at a unit',
  description: "With a unit, its billing entity's own roles follow the default ones.",
  access: 'signed-in',
  effect: 'lookup',
  query: z.strictObject({ unitId: Id.optional() }),
  reply: z
    .object({
      roles: z.array(
        z.object({
          id: RoleId,
          label: z.string(),
          heldAt: z.enum(UNIT_LEVELS).nullable().describe('Null for any unit'),
          assignedWith: PermissionName,
          permissions: z.array(PermissionName),
          assignable,
        }),
      ),
      permissions: z.array(
        z.object({
          name: PermissionName,
          label: z.string(),
          meaning: z.string(),
          roles: z.array(RoleId),
          extension: z.boolean().describe('Not part of the published role model'),
          superuserOnly: z.boolean(),
          assignable,
        }),
      ),
    })
    .meta({ id: 'Catalogue' }),
});

export const Decision = z
  .object({
    permission: PermissionName,
    allowed: z.boolean(),
    reason: z
      .enum(['superuser', 'role', 'grant', 'deny', 'not-held', 'not-active'])
      .describe('`not-active`: it would be allowed if the account were active'),
    source: z
      .object({ role: RoleId.nullable(), roleName: RoleName, unitId: Id, expiresAt: Instant.nullable() })
      .nullable()
      .describe('The role or override that decides it. Null if there is none, or it is held outside your reach.'),
  })
  .meta({ id: 'Decision' });
export type Decision = z.infer<typeof Decision>;

const question = { permission: PermissionName, unitId: Id };
const forAdmins = { access: 'view:user', effect: 'lookup' } as const;

export const explainPermission = route(
  'identity.explain-permission',
  'GET /users/{id}/permissions/{permission}/{unitId}',
  {
    ...forAdmins,
    summary: 'Ask why a user has or lacks a permission at a unit',
    params: IdParams.extend(question),
    reply: Decision,
  },
);

export const explainPermissions = route('identity.explain-permissions', 'GET /users/{id}/permissions', {
  ...forAdmins,
  summary: 'List every permission for a user at a unit, with what decides it',
  params: IdParams,
  query: z.strictObject({ unitId: Id }),
  reply: z.object({ decisions: z.array(Decision) }),
});

export const listWhoCan = route('identity.list-who-can', 'GET /access/who-can', {
  ...forAdmins,
  summary: 'List the active users in your reach who hold a permission at a unit',
  query: z.strictObject({ ...paging, ...question }),
  reply: pageOf(
    Decision.pick({ reason: true, source: true }).extend({
      id: Id,
      email: z.string(),
      firstName: z.string(),
      lastName: z.string(),
    }),
  ),
});

export const checkAccess = route('identity.check-access', 'POST /access/check', {
  summary: 'Check up to 1,000 permissions at once',
  description:
    "Another user's check needs `view:user` on them and at the unit. Without that it is not allowed, as for a user " +
    'or a unit that does not exist.',
  access: 'signed-in',
  effect: 'lookup',
  body: z.strictObject({
    checks: z
      .array(z.strictObject({ userId: Id.optional().describe('Without it, yourself'), ...question }))
      .min(1)
      .max(1000),
  }),
  reply: z.object({ results: z.array(z.object({ allowed: z.boolean() })).describe('In the order of the checks') }),
});

const HolderKind = z.enum(['user', ...AgentKind.options]);

const review = {
  ...forAdmins,
  // Audited like patient data, because it shows a whole tenant's staff at once.
  effect: 'read',
  query: z.strictObject({
    ...paging,
    within: Id.optional().describe('Only this unit and those below it'),
    kind: HolderKind.optional(),
  }),
  reply: pageOf(
    z
      .object({
        kind: HolderKind.describe('An agent has its name in `lastName`, and no address'),
        userId: Id.describe("The user's id, or the agent's"),
        owner: z.string().nullable().describe("The name of an agent's owner"),
        madeBy: z.string().nullable(),
        standing: Standing.nullable(),
        email: z.string(),
        firstName: z.string(),
        lastName: z.string(),
        status: UserStatus,
        holding: z.enum(['access', 'role', 'grant', 'deny']),
        name: z.string().describe('The role or the permission. Empty for access.'),
        roleName: RoleName,
        unitId: Id,
        unitLevel: z.enum(UNIT_LEVELS),
        unitName: z.string(),
        grantedAt: Instant,
        expiresAt: Instant.nullable(),
      })
      .meta({ id: 'AccessReviewRow' }),
  ),
} as const;

export const reviewAccess = route('identity.review-access', 'GET /access/review', {
  ...review,
  summary: 'List all access, roles and overrides in reach',
  description: 'Also those of service accounts. Any other agent has a `grant` for each permission that it uses.',
});

export const exportAccessReview = route('identity.export-access-review', 'GET /access/review.csv', {
  ...review,
  summary: 'Export all access, roles and overrides in reach',
  csv: {
    filename: 'access-review.csv',
    columns: {
      'Last name': 'lastName',
      'First name': 'firstName',
      Email: 'email',
      Status: 'status',
      Holding: 'holding',
      'Role or permission': 'name',
      Unit: 'unitName',
      Level: 'unitLevel',
      Given: 'grantedAt',
      Expires: 'expiresAt',
      'User id': 'userId',
      'Unit id': 'unitId',
      Kind: 'kind',
      Owner: 'owner',
      'Set up by': 'madeBy',
      Standing: 'standing',
      'Own role': 'roleName',
    },
  },
});

export const listColleagues = route('identity.list-colleagues', 'GET /labs/{id}/colleagues', {
  summary: 'List the active people who can review or confirm in a lab',
  access: ['request-review:reportpage', 'confirm-on-behalf:reportpage'],
  effect: 'lookup',
  params: IdParams,
  query: z.strictObject({
    ...paging,
    permission: z.enum([
      'review-completed:reportpage',
      'confirm-holter:reportpage',
      'confirm-ecg:reportpage',
      'confirm-abp:reportpage',
    ]),
  }),
  reply: pageOf(z.object({ id: Id, name: z.string() })),
});

/** What an account holds at a unit, whoever asks. An account that is not `active` can use none of it. */
export const lookUpUserRights = rpc('identity.look-up-user-rights', {
  callers: ['procedures'],
  input: z.object({ userId: Id, unitPath: UnitPath }),
  reply: z
    .object({
      actor: Actor,
      email: z.string(),
      signature: SignatureBlock,
      active: z.boolean(),
      permissions: z.array(PermissionName),
    })
    .nullable(),
});

/** The active admins of a lab or, if it has none, of the nearest unit above it that has some. */
export const lookUpAdmins = rpc('identity.look-up-admins', {
  callers: ['procedures'],
  input: z.object({
    unitPath: UnitPath,
    /** With these, there are none unless each is the address of someone who has left the tenant. */
    standingInFor: z.array(z.string()).default([]),
  }),
  reply: z.array(z.object({ email: z.string() })),
});
