import { z } from 'zod';
import { Email, Id, IdParams, Instant, pageOf, paging, route } from '../core';

export const Password = z.string().max(256);
export const NewPassword = z.string().min(12, 'Must have at least 12 characters').max(256);
export const LinkToken = z.string().min(1).max(200);
export const SecondFactor = z
  .string()
  .min(1)
  .max(40)
  .describe("The authenticator app's six digits, or a recovery code. Each works once.");

export const UseCookies = z
  .boolean()
  .optional()
  .describe('For a browser: the refresh and device tokens travel in HttpOnly, SameSite=Strict cookies, not in bodies');

export const DeviceToken = z
  .string()
  .max(200)
  .describe("Sent with a later login, it keeps other people's wrong guesses from delaying that login");

export const Tokens = z
  .object({
    accessToken: z.string(),
    expiresIn: z.int().describe('The life of the access token, in seconds'),
    refreshToken: z.string().optional().describe('Left out with `cookie`'),
    deviceToken: DeviceToken.optional(),
    mustEnrolTotp: z
      .boolean()
      .describe('Until they enrol at `/me/totp`, all else but `/me` and logout is 403 `totp-enrolment-required`'),
  })
  .meta({ id: 'Tokens' });
export type Tokens = z.infer<typeof Tokens>;

export const logIn = route('identity.log-in', 'POST /auth/login', {
  summary: 'Log in',
  description:
    'A user with an authenticator is answered 401 `totp-required`: send the request again with `code`. ' +
    'A wrong code is 401 `wrong-code`. After too many wrong tries the answer is 429, with Retry-After.',
  access: 'public',
  body: z.strictObject({
    email: Email,
    password: Password,
    code: SecondFactor.optional(),
    deviceToken: DeviceToken.optional(),
    cookie: UseCookies,
  }),
  reply: Tokens,
});

export const refreshLogin = route('identity.refresh-login', 'POST /auth/refresh', {
  summary: 'Exchange a refresh token for new tokens',
  description:
    'A refresh token works once, and using it again ends the login. A browser logs in with `cookie: true`, keeps the ' +
    'access token in memory, and sends `{"cookie": true}` here after a reload. Its tabs share the cookie, so they ' +
    'must take turns, with `navigator.locks`.',
  access: 'public',
  body: z.strictObject({ refreshToken: LinkToken.optional(), cookie: UseCookies }),
  reply: Tokens,
});

export const logOut = route('identity.log-out', 'POST /auth/logout', {
  summary: 'End this login, and clear its cookie',
  access: 'signed-in',
});

export const OwnLogin = z
  .object({
    id: Id,
    current: z.boolean().describe('Whether this request was made with it'),
    address: z.string().nullable(),
    userAgent: z.string().nullable(),
    createdAt: Instant,
    refreshedAt: Instant,
    expiresAt: Instant.describe('When it ends, unless it is refreshed'),
  })
  .meta({ id: 'Login' });
export type OwnLogin = z.infer<typeof OwnLogin>;

export const listMyLogins = route('identity.list-my-logins', 'GET /me/logins', {
  summary: 'List your logins, newest first',
  description: 'A login through a provider sees only the others through that provider.',
  access: 'signed-in',
  effect: 'lookup',
  query: z.strictObject(paging),
  reply: pageOf(OwnLogin),
});

export const getMyLogin = route('identity.get-my-login', 'GET /me/login', {
  summary: 'Read what this login opens',
  access: 'signed-in',
  effect: 'lookup',
  reply: z.object({
    provider: z.string().nullable().describe('The sign-in name of the provider that it came through, if any'),
    authenticatedAt: Instant.nullable().describe('When you last gave your credentials. Null if a provider did not say'),
    requiredProviders: z.array(z.string()).describe('Those of your billing entities that a password does not open'),
  }),
});

export const reauthenticate = route('identity.reauthenticate', 'POST /me/reauthenticate', {
  summary: 'Make a password login fresh, for a lab that asks for that before signing',
  description:
    'With an authenticator and no `code`, it is 403 `totp-required`. A login through a provider starts anew.',
  access: 'signed-in',
  body: z.strictObject({ password: Password, code: SecondFactor.optional() }),
});

export const endMyLogin = route('identity.end-my-login', 'DELETE /me/logins/{id}', {
  summary: 'End one of your logins',
  access: 'signed-in',
  params: IdParams,
});
