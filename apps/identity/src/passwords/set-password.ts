import { newToken, readSettings, sha256, type Work } from '@beatbox/platform';
import { z } from 'zod';
import { UserEntity } from '../accounts/user.entity';
import { endLogins } from '../logins/end-logins';
import { PASSWORD_KINDS } from '../throttling/limits';
import { forgive } from '../throttling/throttle';
import { ResetLinkEntity } from './reset-link.entity';

/** Replaces or removes the password of a locked account, and ends all that rested on the old one. */
export async function setPassword(
  work: Work,
  { id, email }: { id: string; email: string },
  passwordHash: string | null,
  exceptLoginId?: string,
): Promise<void> {
  await work.unscoped.em.nativeUpdate(UserEntity, { id }, { passwordHash });
  await endResetLinks(work, id);
  await forgive(work, email, PASSWORD_KINDS);
  await endLogins(work, id, exceptLoginId);
}

/** Earlier links stay good, or a stranger could spoil each one by asking for another. */
export async function newResetLink(work: Work, userId: string, minutes: number): Promise<string> {
  const token = newToken();
  const expiresAt = new Date(Date.now() + minutes * 60_000);
  await work.unscoped.em.insert(ResetLinkEntity, { tokenHash: sha256(token), userId, expiresAt });
  return `${readSettings({ BEATBOX_PUBLIC_URL: z.url() }).BEATBOX_PUBLIC_URL.replace(/\/$/, '')}/reset-password?token=${token}`;
}

export async function endResetLinks(work: Work, userId: string): Promise<void> {
  await work.unscoped.em.nativeDelete(ResetLinkEntity, { userId });
}

export async function ownerOfResetLink(work: Work, token: string): Promise<string | undefined> {
  const open = { tokenHash: sha256(token), expiresAt: { $gt: new Date() } };
  return (await work.unscoped.em.findOne(ResetLinkEntity, open, { refresh: true }))?.userId;
}
