import { refuseAccountChange } from '@beatbox/access';
import { AccountAction, type UserStatus } from '@beatbox/contracts';
import { type Call, conflict, notFound } from '@beatbox/platform';
import { inTenants, type RecordedHoldings, tenantsOf } from '../holdings/holdings';
import { closeAccount, leaveTenant, rejoinTenant, reopenAccount } from './departures';
import {
  inReach,
  lockUser,
  type Person,
  refuseSelf,
  requireAccountChange,
  requireStatus,
  stakeIn,
  type Target,
} from './people';
import { statusOf } from './user.entity';

type Turn = 'activate' | 'deactivate';

/** The tenants in which the caller can see this person. */
export function sharedTenants(call: Call, { user, holdings }: Person): string[] {
  const { onlyTenantId } = call.caller.login;
  if (user.id === call.caller.id) return onlyTenantId ? [onlyTenantId] : tenantsOf(holdings);
  const units = [...holdings.access, ...[...holdings.roles, ...holdings.overrides].map(({ unitPath }) => unitPath)];
  return tenantsOf({ access: units.filter((unitPath) => inReach(call, unitPath)) });
}

export function hasLeftAll({ user, holdings }: Person, tenantIds: readonly string[]): boolean {
  return user.status === 'inactive' || (tenantIds.length > 0 && tenantIds.every((id) => holdings.left.includes(id)));
}

/** The status that these tenants see, which says nothing of any other. */
export function statusIn(person: Person, tenantIds: readonly string[]): UserStatus {
  return hasLeftAll(person, tenantIds) ? 'inactive' : statusOf(person.user);
}

/** Acts on one tenant, or on each in which the caller sees the person. The Superuser's acts on the whole account. */
export async function changeStatus(call: Call, id: string, turn: Turn, tenantId?: string): Promise<Target> {
  const target = await lockUser(call, id);
  const { user } = target;
  const shared = sharedTenants(call, target);
  if (tenantId && !shared.includes(tenantId)) throw notFound('billing entity');
  const tenantIds = tenantId ? [tenantId] : shared;
  await refuseSelf(call, user);
  requireAccountChange(call, target, 'edit:user', stakeInStatus(target, tenantIds));
  if (user.status === 'invitation-sent') requireStatus(user, turn === 'activate' ? 'inactive' : 'active');
  const isOperator = call.caller.isSuperuser && !tenantId;
  // The Superuser can also close an account that its tenants have deactivated.
  if (!(isOperator && turn === 'deactivate' ? !user.closed : canTurn(target, turn, tenantIds))) {
    const status = statusIn(target, tenantIds);
    throw conflict('wrong-status', `This user is ${status} already.`, status);
  }

  if (turn === 'deactivate' && isOperator) await closeAccount(call, user.id);
  else if (turn === 'deactivate') for (const each of tenantIds) await leaveTenant(call, user.id, each);
  else {
    const restoresTheRest = user.closed && isOperator;
    if (user.closed || tenantIds.length === 0) await reopenAccount(call, user.id);
    if (!restoresTheRest) for (const each of tenantIds) await rejoinTenant(call, user.id, each);
  }
  return lockUser(call, user.id);
}

/** What the caller may do to the account itself, by the same rules that would refuse it. */
export function allowedActions(call: Call, target: Target): AccountAction[] {
  const { user, actor, holdings } = target;
  const isOther = user.id !== call.caller.id;
  const isInvited = user.status === 'invitation-sent';
  const shared = sharedTenants(call, target);
  const mayEdit = (stake: RecordedHoldings): boolean =>
    call.caller.ability.canSomewhere('edit:user') && !refuseAccountChange(actor, stake, 'edit:user');
  const edits = mayEdit(stakeIn(target));
  const resets = edits && isOther && user.status === 'active' && !holdings.superuser;
  const turns = isOther && !isInvited && mayEdit(stakeInStatus(target, shared));
  const allowed: Record<AccountAction, boolean> = {
    edit: edits,
    deactivate: turns && canTurn(target, 'deactivate', shared),
    activate: turns && canTurn(target, 'activate', shared),
    'reset-password': resets,
    'reset-totp': resets,
    'resend-invitation': edits && isInvited,
    delete:
      isInvited &&
      call.caller.ability.canSomewhere('delete:user') &&
      !refuseAccountChange(actor, stakeIn(target), 'delete:user'),
  };
  return AccountAction.options.filter((action) => allowed[action]);
}

/** Opening an account that the Superuser closed would open it in every tenant. */
function stakeInStatus({ user, holdings }: Person, tenantIds: readonly string[]): RecordedHoldings {
  return user.closed ? holdings : inTenants(holdings, tenantIds);
}

function canTurn(person: Person, turn: Turn, tenantIds: readonly string[]): boolean {
  if (turn === 'deactivate') return !hasLeftAll(person, tenantIds);
  return person.user.status === 'inactive' || tenantIds.some((id) => person.holdings.left.includes(id));
}
