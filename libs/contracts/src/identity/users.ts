import { z } from 'zod';
import {
  Email,
  Id,
  IdParams,
  Instant,
  line,
  Moment,
  namedRole,
  pageOf,
  paging,
  PermissionName,
  RoleId,
  route,
  rpc,
  several,
  UnitPath,
} from '../core';
import { LinkToken, NewPassword } from './logins';

/** The most that one account may hold in each tenant. */
export const HOLDING_LIMITS = { access: 1000, roles: 1000, overrides: 200 } as const;
export const ROLES_IN_A_LIST = 10;

export const UserStatus = z.enum(['invitation-sent', 'invitation-expired', 'active', 'inactive']);
export type UserStatus = z.infer<typeof UserStatus>;

export const OverrideEffect = z.enum(['grant', 'deny']);
export const Expiry = Moment.nullish().describe('When it ends by itself. Without it, it lasts until it is removed.');

const place = { unitId: Id, unitPath: UnitPath };
const term = { ...place, expiresAt: Instant.nullable() };
export const UserRole = z.object({ ...namedRole, ...term }).meta({ id: 'UserRole' });
export const UserOverride = z
  .object({ permission: PermissionName, effect: OverrideEffect, ...term })
  .meta({ id: 'UserOverride' });

const Profile = z.object({
  id: Id,
  email: z.string(),
  title: z.string().nullable(),
  firstName: z.string(),
  lastName: z.string(),
  phone: z.string().nullable(),
  status: UserStatus,
  superuser: z.boolean(),
  invitationExpiresAt: Instant.nullable(),
  createdAt: Instant,
});

export const SignatureBlock = z
  .object({
    title: z.string().nullable(),
    firstName: z.string(),
    lastName: z.string(),
    providerNumber: z.string().nullable(),
  })
  .meta({ id: 'SignatureBlock', description: 'What reports show of their signer. Only an admin changes it.' });
export type SignatureBlock = z.infer<typeof SignatureBlock>;

export const AccountAction = z
  .enum(['edit', 'deactivate', 'activate', 'reset-password', 'reset-totp', 'resend-invitation', 'delete'])
  .meta({ id: 'AccountAction' });
export type AccountAction = z.infer<typeof AccountAction>;

export const User = Profile.extend({
  inactiveIn: z
    .array(Id)
    .describe('The billing entities in your reach that have deactivated them. `status` is `inactive` if all have'),
  awaitingTotp: z
    .array(Id)
    .optional()
    .describe('In `GET /me`: your billing entities that stay closed until you enrol an authenticator'),
  allowedActions: z
    .array(AccountAction)
    .describe('What you may do to the account under `/users/{id}`. Empty in `GET /me`'),
  signature: SignatureBlock,
  access: z.array(z.object(place)),
  roles: z.array(UserRole),
  overrides: z.array(UserOverride),
  awaitingApproval: z
    .array(z.object({ approvalId: Id, name: z.string().describe('The role or the permission'), ...place }))
    .describe('Changes that would let them sign, and are not made until a second admin approves'),
}).meta({ id: 'User', description: "Only the access, roles and overrides within the caller's reach are shown." });
export type User = z.infer<typeof User>;

export const UserSummary = Profile.extend({
  roles: z.array(UserRole.omit({ unitPath: true })).describe(`The first ${ROLES_IN_A_LIST} in the caller's reach`),
  roleCount: z.int().describe("How many are in the caller's reach"),
}).meta({ id: 'UserSummary' });
export type UserSummary = z.infer<typeof UserSummary>;

const details = z.strictObject({
  title: line(30).nullish(),
  firstName: line(100),
  lastName: line(100),
  phone: line(40).nullish(),
});
export const UserChanges = details.partial();
const providerNumber = line(30).nullish();
export const AdminChanges = UserChanges.extend({ providerNumber });
export type AdminChanges = z.infer<typeof AdminChanges>;

export const inviteUser = route('identity.invite-user', 'POST /users', {
  summary: 'Invite a user',
  description:
    "Gives access to the roles' units too, so it also needs `assign-lab-access:user` and each role's `assignedWith` " +
    'there. The answer is the same whether or not the address has an account.',
  access: 'create:user',
  body: details.extend({
    email: Email,
    providerNumber,
    roles: z
      .array(z.strictObject({ role: RoleId, unitId: Id, expiresAt: Expiry }))
      .min(1)
      .max(HOLDING_LIMITS.roles),
  }),
  reply: User,
  status: 201,
});

export const readInvitation = route('identity.read-invitation', 'POST /auth/invitation', {
  summary: 'Read the invitation that a mailed link stands for, without using it up',
  access: 'public',
  effect: 'lookup',
  body: z.strictObject({ token: LinkToken }),
  reply: z.object({
    email: z.string(),
    existingAccount: z.boolean().describe('If so, accepting needs no password'),
    roles: z.array(z.object({ ...namedRole, unitName: z.string() })),
  }),
});

export const acceptInvitation = route('identity.accept-invitation', 'POST /auth/accept-invitation', {
  summary: 'Accept an invitation',
  description: 'A new account needs `password`. An existing one keeps its own, and `password` is ignored.',
  access: 'public',
  body: z.strictObject({ token: LinkToken, password: NewPassword.optional() }),
  reply: z.object({ email: z.string(), existingAccount: z.boolean() }),
});

export const listUsers = route('identity.list-users', 'GET /users', {
  summary: 'List and search the users in reach, by last name',
  access: 'view:user',
  effect: 'lookup',
  query: z.strictObject({
    ...paging,
    q: line(200).optional().describe('Parts of the name or email address, whatever their case and accents'),
    status: several(UserStatus, 4).optional(),
    role: several(RoleId, 10).optional(),
    within: Id.optional().describe('Only those who hold something at this unit or below it'),
  }),
  reply: pageOf(UserSummary),
});

const oneUser = { params: IdParams, reply: User };

export const getUser = route('identity.get-user', 'GET /users/{id}', {
  ...oneUser,
  summary: 'Read a user',
  access: 'view:user',
  effect: 'lookup',
});

export const editUser = route('identity.edit-user', 'PATCH /users/{id}', {
  ...oneUser,
  summary: "Change a user's details",
  description:
    "The title, names and provider number that are given also change their `signature`, unless it is the caller's own.",
  access: 'edit:user',
  body: AdminChanges,
});

export const deleteUser = route('identity.delete-user', 'DELETE /users/{id}', {
  summary: 'Delete a user who has not accepted their invitation',
  access: 'delete:user',
  params: IdParams,
});

const inOneTenant = z.strictObject({
  billingEntityId: Id.optional().describe('By default, each billing entity in which you can see the user'),
});

export const deactivateUser = route('identity.deactivate-user', 'POST /users/{id}/deactivate', {
  ...oneUser,
  summary: 'Deactivate a user in your billing entity',
  description:
    'They go on working in any other, and their logins end with their last. ' +
    "Without `billingEntityId`, the Superuser's call closes the whole account.",
  query: inOneTenant,
  access: 'edit:user',
});

export const activateUser = route('identity.activate-user', 'POST /users/{id}/activate', {
  ...oneUser,
  summary: 'Reactivate a user in your billing entity',
  query: inOneTenant,
  access: 'edit:user',
});

export const resendInvitation = route('identity.resend-invitation', 'POST /users/{id}/resend-invitation', {
  ...oneUser,
  summary: 'Send a new invitation link, which ends the old one',
  access: 'edit:user',
});

/** Creates a Superuser, or sets the password of one. With `onlyFirst`, does nothing if there is one already. */
export const saveSuperuser = rpc('identity.save-superuser', {
  callers: ['cli'],
  effect: 'change',
  input: z.object({
    email: Email,
    password: NewPassword,
    onlyFirst: z.boolean().default(false),
    resetTotp: z.boolean().default(false),
  }),
  reply: z.object({ saved: z.boolean() }),
});
