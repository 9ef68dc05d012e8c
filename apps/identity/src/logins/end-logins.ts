import type { Work } from '@beatbox/platform';
import { recallAbilities } from '../abilities/leases';
import { LoginEntity } from './login.entities';

/** Ends every login of an account, or all but one. The caller is answered once no gateway honours them. */
export async function endLogins(work: Work, userId: string, exceptLoginId?: string): Promise<void> {
  await work.unscoped.em.nativeDelete(LoginEntity, { userId, ...(exceptLoginId && { id: { $ne: exceptLoginId } }) });
  recallAbilities(work, userId);
}

/** Returns whether the account had such a login. With `onlyTenantId`, it must be one through that tenant's provider. */
export async function endLogin(work: Work, userId: string, loginId: string, onlyTenantId?: string): Promise<boolean> {
  const ended = await work.unscoped.em.nativeDelete(LoginEntity, {
    id: loginId,
    userId,
    ...(onlyTenantId && { billingEntityId: onlyTenantId }),
  });
  recallAbilities(work, userId);
  return Boolean(ended);
}
