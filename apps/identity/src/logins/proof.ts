import { type Call, Problem, unauthenticated, Work } from '@beatbox/platform';
import { isPassword } from '../accounts/passwords';
import { PEOPLE } from '../accounts/user.entity';
import { signedInLimits } from '../throttling/limits';
import { countTry, throttled } from '../throttling/throttle';
import { checkCode, findAuthenticator } from '../totp/authenticators';
import { type Account, decide, findAccount, lockAccount } from './account';
import { LoginEntity } from './login.entities';
import { requireWholeAccount } from './reach';

export function requirePerson({ caller }: Call): void {
  if (!PEOPLE.includes(caller.actor.kind))
    throw new Problem(403, 'not-a-person', 'This is for people. A client has its secret rotated or revoked instead.');
}

/** The caller's account, locked, provided that nothing has ended their login since the gateway let them in. */
export async function lockOwnAccount(call: Call): Promise<Account> {
  requireWholeAccount(call);
  const account = await lockAccount(call, { id: call.caller.id });
  const login = await call.unscoped.em.count(LoginEntity, { id: call.caller.loginId });
  if (!account || !login) throw unauthenticated('This login has ended.');
  return account;
}

/**
 * Makes a signed-in caller prove who they are again, so that a stolen token can't take over the account. A wrong try
 * must be counted although the request fails, so a handler calls this before it opens its own transaction.
 */
export async function prove(
  call: Call,
  { password, code }: { password: string; code?: string },
  everyFactor = code !== undefined,
): Promise<void> {
  requirePerson(call);
  requireWholeAccount(call);
  const account = await findAccount(call, { id: call.caller.id });
  if (!account) throw unauthenticated('This login has ended.');
  const matches = await isPassword(password, account.passwordHash);
  const limits = signedInLimits(account.email);
  // Apart from the request's own work, whose every commit is audited as the change.
  const work = new Work(call.runtime);
  await decide(work, async () => {
    await lockAccount(work, { id: account.id });
    const tooSoon = await throttled(work, limits);
    if (tooSoon) return tooSoon;
    if (matches) return everyFactor ? checkSecondFactor(work, account, code, 403) : undefined;
    await countTry(work, limits);
    return new Problem(403, 'wrong-password', 'The password is wrong.');
  });
}

/** The refusal, if a locked account has an authenticator and this is not one of its codes. */
export async function checkSecondFactor(
  work: Work,
  account: Account,
  code?: string,
  status: 401 | 403 = 401,
): Promise<Problem | undefined> {
  if (!(await findAuthenticator(work, account.id))) return undefined;
  if (code) return checkCode(work, account, code, status);
  return new Problem(status, 'totp-required', 'This account also needs a code from its authenticator.');
}
