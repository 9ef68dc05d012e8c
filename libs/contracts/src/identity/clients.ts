import { z } from 'zod';
import { Id, IdParams, Instant, line, Moment, namedRole, pageOf, paging, RoleId, route, UnitPath } from '../core';
import { Ownership } from './agents';
import { UserOverride } from './users';

// Programs that call the API: service accounts, and outside processing centres.

export const issueToken = route('identity.issue-token', 'POST /auth/token', {
  summary: 'Get an access token with client credentials',
  description:
    'The client-credentials grant of OAuth 2 (RFC 6749, section 4.4). Send the id and the secret as HTTP Basic ' +
    'credentials or in the form. There are no scopes: the token has the rights of its client.',
  access: 'public',
  oauth: true,
  // The RFC has a server ignore parameters that it does not know.
  body: z.object({
    grant_type: z.string().max(200).describe('`client_credentials`'),
    client_id: z.string().max(200).optional(),
    client_secret: z.string().max(200).optional(),
  }),
  reply: z.object({ access_token: z.string(), token_type: z.literal('Bearer'), expires_in: z.int() }),
});

const credentials = { clientId: Id, clientSecret: z.string().describe('Shown only this once') };

const Rotation = z.strictObject({
  graceSeconds: z
    .int()
    .min(0)
    .max(7 * 86_400)
    .default(0)
    .describe('How long earlier secrets, and the tokens got with them, go on working'),
});

const secretUse = {
  secretIssuedAt: Instant.nullable().describe('Null when there is no secret that works'),
  lastUsedAt: Instant.nullable().describe('When a token was last got with the present secret'),
};

export const ServiceAccount = z
  .object({
    id: Id.describe('Also its client id'),
    name: z.string(),
    unitId: Id,
    unitPath: UnitPath,
    status: z
      .enum(['active', 'ended', 'revoked'])
      .describe("`ended`: its owner's grant expired, and it waits to be adopted"),
    roles: z.array(z.object({ ...namedRole, unitId: Id, expiresAt: Instant.nullable() })),
    overrides: z
      .array(UserOverride)
      .describe(
        'The denies that it has from its owners. A new secret with no grace leaves only those of whoever asked for it',
      ),
    ownership: Ownership,
    ...secretUse,
    createdAt: Instant,
  })
  .meta({ id: 'ServiceAccount' });
export type ServiceAccount = z.infer<typeof ServiceAccount>;

export const ServiceAccountWithSecret = ServiceAccount.extend(credentials).meta({ id: 'ServiceAccountWithSecret' });
export type ServiceAccountWithSecret = z.infer<typeof ServiceAccountWithSecret>;

export const createServiceAccount = route('identity.create-service-account', 'POST /service-accounts', {
  summary: 'Create a service account',
  description:
    'Each role is held at its unit or below, and needs the permission that gives it to a person. It has your denies, and ends when your rights expire.',
  access: 'manage:integration',
  body: z.strictObject({
    name: line(100),
    unitId: Id,
    roles: z.array(z.strictObject({ role: RoleId, unitId: Id, expiresAt: Moment.optional() })).max(100),
  }),
  reply: ServiceAccountWithSecret,
  status: 201,
});

export const listServiceAccounts = route('identity.list-service-accounts', 'GET /service-accounts', {
  summary: 'List the service accounts in reach',
  access: 'manage:integration',
  effect: 'lookup',
  query: z.strictObject({ ...paging, within: Id.optional().describe('Only those of this unit and the units below') }),
  reply: pageOf(ServiceAccount),
});

export const getServiceAccount = route('identity.get-service-account', 'GET /service-accounts/{id}', {
  summary: 'Read a service account',
  access: 'manage:integration',
  effect: 'lookup',
  params: IdParams,
  reply: ServiceAccount,
});

const ROLE_PATH = '/service-accounts/{id}/roles/{role}/{unitId}';
const RoleParams = IdParams.extend({ role: RoleId, unitId: Id });

export const giveServiceAccountRole = route('identity.give-service-account-role', `PUT ${ROLE_PATH}`, {
  summary: 'Give a service account a role',
  access: 'manage:integration',
  params: RoleParams,
  body: z.strictObject({ expiresAt: Moment.optional() }),
  reply: ServiceAccount,
});

export const takeServiceAccountRole = route('identity.take-service-account-role', `DELETE ${ROLE_PATH}`, {
  summary: 'Take a role from a service account',
  access: 'manage:integration',
  params: RoleParams,
  reply: ServiceAccount,
});

export const rotateServiceAccount = route('identity.rotate-service-account', 'POST /service-accounts/{id}/rotate', {
  summary: 'Give a service account a new secret',
  description:
    'Whoever has the secret has its roles, so this needs the right to assign each of them, and makes you its owner.',
  access: 'manage:integration',
  params: IdParams,
  body: Rotation,
  reply: ServiceAccountWithSecret,
});

export const revokeServiceAccount = route('identity.revoke-service-account', 'POST /service-accounts/{id}/revoke', {
  summary: 'Revoke a service account for good',
  access: 'manage:integration',
  params: IdParams,
  reply: ServiceAccount,
});

const CENTRE_PATH = '/processing-centres/{id}/credentials';
const forCentres = { access: 'create-edit-processing-centre:businessunit', params: IdParams } as const;

export const getCentreCredentials = route('identity.get-centre-credentials', `GET ${CENTRE_PATH}`, {
  ...forCentres,
  summary: 'Read whether a processing centre has credentials',
  effect: 'lookup',
  reply: z.object({ clientId: Id, ...secretUse }),
});

export const issueCentreCredentials = route('identity.issue-centre-credentials', `POST ${CENTRE_PATH}`, {
  ...forCentres,
  summary: "Issue or rotate a processing centre's credentials",
  body: Rotation,
  reply: z.object(credentials),
  status: 201,
});

export const revokeCentreCredentials = route('identity.revoke-centre-credentials', `DELETE ${CENTRE_PATH}`, {
  ...forCentres,
  summary: "Revoke a processing centre's credentials",
});
