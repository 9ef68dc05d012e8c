import { applyChange, type Change, lostBy, refuseChange } from '@beatbox/access';
import type { Call } from '@beatbox/platform';
import type { Target } from '../accounts/people';
import { holdingsOf } from '../holdings/holdings';
import { tables } from '../tables';
import { makeChange } from './delegate';

/**
 * Makes a change to an account also in each open invitation to its address that offers the same holding, where the
 * caller could have done so by hand. A second link would otherwise give back what was just taken away.
 */
export async function changeOpenInvitations(call: Call, { user, actor }: Target, change: Change): Promise<void> {
  if (user.status === 'invitation-sent') return;
  const invitations = await call.unscoped.rows(
    tables
      .selectFrom('users')
      .select('id')
      .where((is) => is.and({ email: user.email, status: 'invitation-sent' }))
      .where('id', 'in', tables.selectFrom('unit_access').select('user_id').where('unit_id', 'in', change.unitPath))
      .orderBy('id')
      .forNoKeyUpdate(),
  );
  for (const invited of invitations) {
    const holdings = await holdingsOf(call, invited.id);
    const { roles, overrides } = lostBy(holdings, change);
    const losesAccess = applyChange(holdings, change).access.length < holdings.access.length;
    if ((losesAccess || roles.length + overrides.length > 0) && !refuseChange(actor, holdings, change))
      await makeChange(call, { user: invited, holdings }, change);
  }
}
