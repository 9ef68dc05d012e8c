import { type Held, unitIdOf, type UnitPath } from '@beatbox/access';
import type { Answer, getUser } from '@beatbox/contracts';
import type { Call } from '@beatbox/platform';
import { inReach, type Person } from './people';
import { signatureOf, statusOf } from './user.entity';

export type ShownUser = Answer<typeof getUser>;

/** People see all of their own holdings, and of anyone else's only those within their reach. */
export function present(call: Call, { user, holdings }: Person): ShownUser {
  const isShown = ({ unitPath }: { unitPath: UnitPath }): boolean =>
    user.id === call.caller.id || inReach(call, unitPath);
  return {
    ...user,
    title: user.title ?? null,
    phone: user.phone ?? null,
    signature: signatureOf(user),
    status: statusOf(user),
    superuser: user.kind === 'superuser',
    invitationExpiresAt: user.invitationExpiresAt ?? null,
    access: holdings.access.map((unitPath) => ({ unitId: unitIdOf(unitPath), unitPath })).filter(isShown),
    roles: holdings.roles.filter(isShown),
    overrides: holdings.overrides.filter(isShown),
  };
}

export function presentHeld<Some extends Held>(held: Some): Some & { unitId: string; expiresAt: string | null } {
  return { ...held, unitId: unitIdOf(held.unitPath), expiresAt: held.expiresAt ?? null };
}
