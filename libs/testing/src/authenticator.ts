import { TOTP } from 'otpauth';
import type { Api } from './api';
import { PASSWORD } from './clinic';

/** Gives someone an authenticator, and returns their recovery codes, each of which stands in for one of its codes. */
export async function enrolAuthenticator(person: Api): Promise<string[]> {
  const { secret } = await person.post<{ secret: string }>('/me/totp', { password: PASSWORD });
  const code = new TOTP({ secret }).generate();
  return (await person.post<{ recoveryCodes: string[] }>('/me/totp/confirm', { code })).recoveryCodes;
}
