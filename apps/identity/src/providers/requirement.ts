import { holdsThroughout, isAdminRole } from '@beatbox/access';
import { type Call, conflict, invalid } from '@beatbox/platform';
import { findUser } from '../accounts/people';
import { holdingsOf, inTenants } from '../holdings/holdings';
import { findAuthenticator } from '../totp/authenticators';
import type { Provider } from './provider.entities';

/** Checks the emergency admins of a provider as it is about to be saved, and returns their accounts' ids. */
export async function checkEmergencyAdmins(call: Call, provider: Provider): Promise<string[]> {
  const ids = new Set<string>();
  let canLift = false;
  for (const id of provider.emergencyAdminIds) {
    const { user } = await findUser(call, id);
    const holdings = inTenants(await holdingsOf(call, user.id), [provider.unitId]);
    const unfit = (why: string): Error => invalid('emergencyAdminIds', `${user.email} ${why}`);
    if (user.status !== 'active' || !holdings.roles.some(({ role }) => isAdminRole(role)))
      throw unfit('is not an active admin here');
    if (!user.passwordHash || !(await findAuthenticator(call, user.id)))
      throw unfit('needs a password and an authenticator');
    canLift ||= holdsThroughout(holdings, 'manage:integration', provider.unitPath);
    ids.add(user.id);
  }
  if (provider.required && !canLift) {
    const detail = 'Name an emergency admin who could lift the requirement, such as a Billing Entity Admin.';
    throw conflict('no-emergency-admin', detail);
  }
  return [...ids];
}
