import { NoAddress, Problem } from '@beatbox/platform';
import { AuthorizationResponseError, ClientError, ResponseBodyError } from 'openid-client';
import { NoAnswer } from './ruled-fetch';

export function notAccepted(cause: string): Problem {
  return new Problem(401, 'sso-refused', `The identity provider's answer was not accepted: ${cause}.`);
}

export function unreachable(cause: string): Problem {
  return new Problem(502, 'provider-unreachable', `The identity provider could not be used. ${cause}.`);
}

/** What went wrong in a call to a provider. Of all that the provider wrote, only a plain OAuth error code is repeated. */
export function failureOf(error: unknown): unknown {
  if (error instanceof AuthorizationResponseError || error instanceof ResponseBodyError) {
    const code = /^[a-z_]{1,40}$/.test(error.error) ? ` (${error.error})` : '';
    return new Problem(401, 'sso-refused', `The identity provider refused this login${code}.`);
  }
  if (!(error instanceof ClientError)) return error;
  const { cause } = error;
  if (cause instanceof NoAddress || cause instanceof NoAnswer) return unreachable(cause.message);
  const code = (cause as NodeJS.ErrnoException | undefined)?.code;
  if (code === 'ABORT_ERR' || error.code === 'OAUTH_TIMEOUT') return unreachable('It did not answer in time');
  if (error.code) return notAccepted(cause instanceof Error ? cause.message : error.message);
  return unreachable(
    /^[A-Z][A-Z0-9_]{1,60}$/.test(code ?? '') ? `The connection failed (${code})` : 'The connection failed',
  );
}
