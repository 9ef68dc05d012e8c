import { ApiProblem } from './problem';
import type { Body } from './types';

type Finish = Body<'post', '/auth/sso/finish'>;

/** A login through a provider that has started. It is plain JSON, and its verifier is a secret. */
export interface SsoAttempt {
  authorizationUrl: string;
  state: string;
  codeVerifier: string;
}

/** What a first login may be asked for. */
export type SsoCodes = Pick<Finish, 'mailedCode' | 'totpCode'>;

function base64url(bytes: Uint8Array): string {
  return btoa(String.fromCharCode(...bytes))
    .replaceAll('+', '-')
    .replaceAll('/', '_')
    .replaceAll('=', '');
}

export async function newPkcePair(): Promise<{ codeVerifier: string; codeChallenge: string }> {
  // A browser withholds it from a page that was not served over HTTPS or from loopback.
  if (!crypto.subtle) throw ApiProblem.from(400, { code: 'insecure-page', detail: 'Single sign-on needs HTTPS.' });
  const codeVerifier = base64url(crypto.getRandomValues(new Uint8Array(32)));
  const digest = await crypto.subtle.digest('SHA-256', new TextEncoder().encode(codeVerifier));
  return { codeVerifier, codeChallenge: base64url(new Uint8Array(digest)) };
}

/** Refuses the answer to any other attempt, or a link could log its reader in as someone else. */
export function answerTo({ state, codeVerifier }: SsoAttempt, returnedTo: string): Finish {
  const given = (name: string): string | undefined => new URL(returnedTo).searchParams.get(name) ?? undefined;
  if (given('state') !== state) {
    const detail = 'This sign-in has expired, or was not started here. Start again.';
    throw ApiProblem.from(401, { code: 'sso-expired', detail });
  }
  return { state, codeVerifier, code: given('code'), iss: given('iss'), error: given('error') };
}
