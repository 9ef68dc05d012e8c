import type { acceptInvitation, Answer, Input } from '@beatbox/contracts';
import { advisoryLock, type Call, invalid, sha256, type Work } from '@beatbox/platform';
import { lockUserRow } from '../accounts/locks';
import { hashPassword } from '../accounts/passwords';
import { actorOf, statusOf, type User, UserEntity } from '../accounts/user.entity';
import { holdingsOf } from '../holdings/holdings';
import { lockAccount } from '../logins/account';
import { takeTurn } from '../throttling/throttle';
import { dropClosedTenants } from './closed-tenants';
import { joinAccount } from './join';

export async function findInvitation(work: Work, token: string): Promise<User> {
  const invited = await work.unscoped.em.findOne(UserEntity, { invitationHash: sha256(token) }, { refresh: true });
  if (!invited || statusOf(invited) !== 'invitation-sent')
    throw invalid('token', 'This link has expired, or was already used');
  return invited;
}

export function accountAt(work: Work, email: string): Promise<User | null> {
  return work.unscoped.em.findOne(UserEntity, { email, status: { $ne: 'invitation-sent' } }, { refresh: true });
}

/** The first invitation to be accepted for an address becomes its account. Any later one joins that account. */
export async function accept(
  call: Call,
  { token, password }: Input<typeof acceptInvitation>['body'],
): Promise<Answer<typeof acceptInvitation>> {
  const { id, email } = await findInvitation(call, token);
  await takeTurn(call, email);
  // The account before its invitation, as in a change to both.
  const known = await accountAt(call, email);
  if (known) await call.unscoped.rows(advisoryLock(`rights of ${known.id}`));
  await lockAccount(call, { email });
  await lockUserRow(call, id);
  // It may have been used, resent or deleted while this waited for the lock.
  const invited = await findInvitation(call, token);
  const account = await accountAt(call, email);
  await dropClosedTenants(call, invited, account);
  const { access } = await holdingsOf(call, invited.id);

  if (account) await joinAccount(call, invited, account);
  else await openAccount(invited, password);

  const owner = account ?? invited;
  call.audit.write(
    { action: call.endpoint.name, actor: actorOf(owner), detail: { invitationId: invited.id } },
    access.map((unitPath) => ({ type: 'user', id: owner.id, unitPath })),
  );
  return { email, existingAccount: Boolean(account) };
}

async function openAccount(invited: User, password: string | undefined): Promise<void> {
  if (!password) throw invalid('password', 'A new account needs a password');
  invited.passwordHash = await hashPassword(password);
  invited.status = 'active';
  invited.invitationHash = null;
  invited.invitationExpiresAt = null;
}
