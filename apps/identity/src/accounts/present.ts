import { type Held, unitIdOf, type UnitPath } from '@beatbox/access';
import type { Answer, getUser } from '@beatbox/contracts';
import type { Call } from '@beatbox/platform';
import { inReach, type Person, type Target } from './people';
import { allowedActions, hasLeftAll, sharedTenants, statusIn } from './status';
import { signatureOf } from './user.entity';

export type ShownUser = Answer<typeof getUser>;

/** People see all that they can use of their own holdings in this login, and of anyone else's only those within their reach. */
export function present(call: Call, person: Person | Target): ShownUser {
  const { user, holdings } = person;
  const isOwn = user.id === call.caller.id;
  const tenantIds = sharedTenants(call, person);
  const isShown = ({ unitPath }: { unitPath: UnitPath }): boolean =>
    isOwn ? !holdings.left.includes(unitPath[0]) && call.caller.belongsTo(unitPath) : inReach(call, unitPath);
  return {
    ...user,
    title: user.title ?? null,
    phone: user.phone ?? null,
    signature: signatureOf(user),
    status: isOwn ? user.status : statusIn(person, tenantIds),
    inactiveIn: tenantIds.filter((id) => hasLeftAll(person, [id])),
    allowedActions: 'actor' in person ? allowedActions(call, person) : [],
    superuser: user.kind === 'superuser',
    invitationExpiresAt: user.invitationExpiresAt ?? null,
    access: holdings.access.map((unitPath) => ({ unitId: unitIdOf(unitPath), unitPath })).filter(isShown),
    roles: holdings.roles.filter(isShown),
    overrides: holdings.overrides.filter(isShown),
    awaitingApproval: holdings.awaitingApproval.filter(isShown),
  };
}

export function presentHeld<Some extends Held>(held: Some): Some & { unitId: string; expiresAt: string | null } {
  return { ...held, unitId: unitIdOf(held.unitPath), expiresAt: held.expiresAt ?? null };
}
