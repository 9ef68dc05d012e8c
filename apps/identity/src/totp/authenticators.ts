import { Problem, type Work } from '@beatbox/platform';
import { recallAbilities } from '../abilities/leases';
import type { Account } from '../logins/account';
import { codeLimits } from '../throttling/limits';
import { countTry, throttled } from '../throttling/throttle';
import { hashRecoveryCode, newRecoveryCodes, stepOf } from './codes';
import { type Authenticator, AuthenticatorEntity } from './totp.entities';

export function findAuthenticator(work: Work, userId: string): Promise<Authenticator | null> {
  return work.unscoped.em.findOne(AuthenticatorEntity, { userId }, { refresh: true });
}

export function wrongCode(status: 401 | 403): Problem {
  return new Problem(status, 'wrong-code', 'The code is wrong, or was already used.');
}

/** Spends a code of a locked account, or counts a wrong try and returns the refusal. */
export async function checkCode(
  work: Work,
  account: Account,
  code: string,
  status: 401 | 403,
): Promise<Problem | undefined> {
  const limits = codeLimits(account.email);
  const tooSoon = await throttled(work, limits);
  if (tooSoon || (await spendCode(work, account.id, code))) return tooSoon;
  await countTry(work, limits);
  return wrongCode(status);
}

/** The lock on the account keeps two requests from spending one code. */
async function spendCode(work: Work, userId: string, code: string): Promise<boolean> {
  const authenticator = await findAuthenticator(work, userId);
  if (!authenticator) return false;
  const { sealedSecret, lastStep, recoveryCodeHashes: unspent } = authenticator;
  const step = stepOf(work.runtime.secrets.open(sealedSecret), code);
  if (step === undefined ? !unspent.includes(hashRecoveryCode(code)) : step <= lastStep) return false;
  if (step === undefined) authenticator.recoveryCodeHashes = unspent.filter((hash) => hash !== hashRecoveryCode(code));
  else authenticator.lastStep = step;
  return true;
}

export async function replaceRecoveryCodes(work: Work, userId: string): Promise<string[]> {
  const codes = newRecoveryCodes();
  await work.unscoped.em.nativeUpdate(
    AuthenticatorEntity,
    { userId },
    { recoveryCodeHashes: codes.map(hashRecoveryCode) },
  );
  return codes;
}

export async function removeAuthenticator(work: Work, userId: string): Promise<void> {
  await work.unscoped.em.nativeDelete(AuthenticatorEntity, { userId });
  recallAbilities(work, userId);
}
