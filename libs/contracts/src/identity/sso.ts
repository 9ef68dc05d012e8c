import { z } from 'zod';
import { route } from '../core';
import { LinkToken, SecondFactor, Tokens, UseCookies } from './logins';
import { SignInName } from './providers';

// A login through a provider: start, the provider's pages, the callback, and finish. The console or the app holds the
// PKCE verifier throughout, so the code that travels in addresses is of no use to anyone else.

const deadlineMs = 30_000;

export const startSso = route('identity.start-sso', 'POST /auth/sso/start', {
  summary: "Start a login through a billing entity's provider",
  description: 'Open `authorizationUrl` in a browser. It comes back to `redirectUri` within 10 minutes.',
  access: 'public',
  effect: 'lookup',
  deadlineMs,
  body: z.strictObject({
    name: SignInName,
    codeChallenge: z.string().regex(/^[\w-]{43}$/, 'Must be the SHA-256 of a PKCE verifier, in base64url'),
    redirectUri: z
      .string()
      .max(500)
      .optional()
      .describe("One of the provider's `appRedirectUris`. By default the console"),
    askAgain: z
      .boolean()
      .optional()
      .describe('Tells the provider to ask for credentials, even if it remembers someone'),
    fresh: z.boolean().optional().describe('The same, and refuses the login unless it shows that it did. For signing'),
  }),
  reply: z.object({ authorizationUrl: z.string(), state: z.string() }),
});

const providersAnswer = {
  state: LinkToken,
  code: z.string().max(4096).optional(),
  iss: z.string().max(500).optional(),
  error: z.string().max(200).optional(),
};

export const returnFromProvider = route('identity.return-from-provider', 'GET /auth/sso/{name}/callback', {
  summary: 'Where a provider sends the browser back to',
  description: 'Redirects to the console or the app that started the login, with the same four parameters.',
  access: 'public',
  effect: 'lookup',
  status: 303,
  params: z.strictObject({ name: SignInName }),
  // Providers add parameters of their own.
  query: z.object(providersAnswer).partial(),
  reply: z.object({ location: z.string() }),
});

export const finishSso = route('identity.finish-sso', 'POST /auth/sso/finish', {
  summary: 'Finish a login through a provider',
  description:
    'The login opens that billing entity alone. The first time, the answer is 401 `mailed-code-required`: send the ' +
    'request again with `mailedCode`, and after 401 `totp-required` with `totpCode` too.',
  access: 'public',
  deadlineMs,
  body: z.strictObject({
    ...providersAnswer,
    codeVerifier: z.string().regex(/^[\w.~-]{43,128}$/, 'Must be a PKCE verifier'),
    mailedCode: z.string().min(1).max(40).optional(),
    totpCode: SecondFactor.optional(),
    cookie: UseCookies,
  }),
  reply: Tokens,
});
