import { z } from 'zod';
import { Id, IdParams, Instant, line, pageOf, paging, route, UnitPath } from '../core';
import { Ownership } from './agents';

// A billing entity's OpenID Connect provider, as its admins set it up. Logging in through one is in sso.ts.

export const SignInName = z
  .string()
  .trim()
  .toLowerCase()
  .regex(/^[a-z0-9][a-z0-9-]{1,38}[a-z0-9]$/, 'Must be 3 to 40 letters, digits and hyphens')
  .describe('What staff type to find their provider');

const Issuer = z
  .url({ protocol: /^https?$/ })
  .max(500)
  .regex(/^[^?#@]*$/, 'Must have no query, fragment or credentials');

/** The three kinds of RFC 8252: a claimed https address, a private scheme such as `org.example.app:`, and loopback. */
const AppRedirectUri = z
  .url()
  .max(500)
  .regex(
    /^(https:\/\/|http:\/\/(127\.0\.0\.1|\[::1\])(:\d+)?\/|[a-z][a-z0-9-]*(\.[a-z0-9-]+)+:\/)[!"$-~]*$/,
    'Must be https, on loopback, or of a scheme such as org.example.app, and have no fragment',
  );

const settings = {
  clientId: line(255),
  clientAuthentication: z.enum(['client_secret_basic', 'client_secret_post']),
  extraScopes: z
    .array(z.string().regex(/^[!#-[\]-~]{1,200}$/, 'Must be one scope'))
    .max(10)
    .describe('Asked for beside `openid email profile`. Some providers want `groups`'),
  groupsClaim: line(200).describe('The claim that lists the groups. By default `groups`'),
  appRedirectUris: z.array(AppRedirectUri).max(20).describe('Where mobile and desktop apps may be sent back to'),
};

const requirement = {
  required: z.boolean().describe('A password login then does not open this billing entity'),
  emergencyAdminIds: z.array(Id).max(10).describe('Admins whose password and authenticator still open it'),
};

const ClientSecret = z.string().min(1).max(1000).describe('Never shown again');

export const IdentityProvider = z
  .object({
    id: Id,
    unitId: Id,
    unitPath: UnitPath,
    name: z.string(),
    issuer: z.string(),
    redirectUri: z.string().describe('To register with the provider'),
    ...settings,
    ...requirement,
    ownership: Ownership,
    createdAt: Instant,
  })
  .meta({ id: 'IdentityProvider' });
export type IdentityProvider = z.infer<typeof IdentityProvider>;

const access = 'manage:integration';

export const createIdentityProvider = route('identity.create-provider', 'POST /identity-providers', {
  summary: 'Set up single sign-on for a billing entity',
  description:
    'A billing entity has one provider, whose name and issuer never change. Its discovery document is read now. ' +
    'Register `/v1/auth/sso/{name}/callback` with it as the redirect URI.',
  access,
  deadlineMs: 20_000,
  body: z.strictObject(settings).partial().extend({
    unitId: Id,
    name: SignInName,
    issuer: Issuer,
    clientId: settings.clientId,
    clientSecret: ClientSecret,
  }),
  reply: IdentityProvider,
  status: 201,
});

export const listIdentityProviders = route('identity.list-providers', 'GET /identity-providers', {
  summary: 'List the identity providers in reach',
  access,
  effect: 'lookup',
  query: z.strictObject({ ...paging, unitId: Id.optional() }),
  reply: pageOf(IdentityProvider),
});

export const getIdentityProvider = route('identity.get-provider', 'GET /identity-providers/{id}', {
  summary: 'Read an identity provider',
  access,
  effect: 'lookup',
  params: IdParams,
  reply: IdentityProvider,
});

export const editIdentityProvider = route('identity.edit-provider', 'PATCH /identity-providers/{id}', {
  summary: 'Change an identity provider, or require it',
  description:
    'Each emergency admin needs a password and an authenticator. To require the provider, one of them must be able ' +
    'to lift the requirement. It binds open logins before this answers.',
  access,
  params: IdParams,
  body: z.strictObject({ ...settings, ...requirement, clientSecret: ClientSecret }).partial(),
  reply: IdentityProvider,
});

export const deleteIdentityProvider = route('identity.delete-provider', 'DELETE /identity-providers/{id}', {
  summary: 'Remove an identity provider',
  description: 'Its logins and links end, and the roles that its groups gave are taken.',
  access,
  params: IdParams,
});

export const LinkedIdentity = z
  .object({
    userId: Id,
    name: z.string(),
    email: z.string(),
    subject: z.string(),
    groups: z.array(z.string()).describe('As of the last login'),
    linkedAt: Instant,
    lastLoginAt: Instant,
  })
  .meta({ id: 'LinkedIdentity' });
export type LinkedIdentity = z.infer<typeof LinkedIdentity>;

export const listLinkedIdentities = route('identity.list-identities', 'GET /identity-providers/{id}/identities', {
  summary: 'List the people who are linked to a provider',
  access,
  effect: 'lookup',
  params: IdParams,
  query: z.strictObject(paging),
  reply: pageOf(LinkedIdentity),
});

export const unlinkIdentity = route('identity.unlink-identity', 'DELETE /identity-providers/{id}/identities/{userId}', {
  summary: "Remove a person's link to a provider",
  description: 'Their logins through it end, and the roles that its groups gave are taken. They can link again.',
  access,
  params: IdParams.extend({ userId: Id }),
});
