import { type Holdings, type Permission, refuseAccountChange, type UnitPath } from '@beatbox/access';
import type { UserStatus } from '@beatbox/contracts';
import { advisoryLock, type Call, conflict, notFound, Problem, unauthenticated } from '@beatbox/platform';
import { isKeeper } from '../agents/ownership';
import { enforce } from '../delegation/refusals';
import {
  HOLDING_COLUMNS,
  inTenants,
  type RecordedHoldings,
  recordedHoldingsOf,
  tenantsOf,
  type UserHoldings,
} from '../holdings/holdings';
import { inThisLogin } from '../logins/reach';
import { tables } from '../tables';
import { lockUserRow } from './locks';
import { PEOPLE, statusOf, type User, UserAliasEntity, UserEntity } from './user.entity';

export interface Person {
  user: User;
  holdings: RecordedHoldings;
}

/** An account that the caller is about to change, and the caller's own rights. Neither can change before the commit. */
export interface Target extends Person {
  actor: Holdings;
}

/** Whether the caller may see who holds what at a unit. */
export function inReach(call: Call, unitPath: UnitPath): boolean {
  return call.can('view:user', { unitPath });
}

/** Rule 7. A role or override counts as access does, or one that rests on access higher up would be hidden from its unit's admins. */
export function isVisible(call: Call, userId: string, { access, roles, overrides }: UserHoldings): boolean {
  if (call.caller.isSuperuser || userId === call.caller.id) return true;
  const units = [...access, ...[...roles, ...overrides].map(({ unitPath }) => unitPath)];
  return units.some((unitPath) => inReach(call, unitPath));
}

/** A person whom the caller can see, or 404. */
export async function findUser(call: Call, id: string): Promise<Person> {
  return visible(call, await read(call, await followAlias(call, id)));
}

/** Locks and finds a person whom the caller can see, or 404. */
export async function lockUser(call: Call, id: string): Promise<Target> {
  return visible(call, await lockTarget(call, await followAlias(call, id)));
}

/**
 * Locks an account of any kind, whether or not the caller can see it. The caller's own rights are locked too, and read
 * afresh, so that two admins can't each remove the other with rights that they have just lost.
 */
export async function lockTarget(call: Call, id: string): Promise<Target> {
  // Advisory locks queue fairly. With shared row locks, a busy admin could hold off their own removal for ever.
  // They are taken in the order of the ids, or those two admins would deadlock.
  for (const party of new Set([call.caller.id, id].sort())) {
    await call.unscoped.rows(advisoryLock(`rights of ${party}`, party === id ? 'exclusive' : 'shared'));
  }
  await lockUserRow(call, id);
  const actor = await call.unscoped.row(
    tables
      .selectFrom('users')
      .select(HOLDING_COLUMNS)
      .where((is) => is.and({ id: call.caller.id, status: 'active' })),
  );
  if (!actor) throw unauthenticated('This login has ended.');
  return { ...(await read(call, id)), actor: inThisLogin(call, actor) };
}

/** What has a say in changes to the account itself. A tenant that its owner has left has none, while they work in another. */
export function stakeIn({ holdings }: Person): RecordedHoldings {
  const current = tenantsOf(holdings).filter((id) => !holdings.left.includes(id));
  return current.length > 0 ? inTenants(holdings, current) : holdings;
}

/** Rule 6: refuses a change to the account itself, and names the account in the audit trail of each of its units. */
export function requireAccountChange(
  call: Call,
  target: Target,
  permission: Permission = 'edit:user',
  stake = stakeIn(target),
): void {
  const refusal = refuseAccountChange(target.actor, stake, permission);
  // The caller may well hold the permission at every unit that they can see, so its name alone would not explain this.
  if (refusal?.code === 'missing-permission') {
    const detail = `This needs ${permission} at every unit that the user belongs to. Ask an admin of them all, or the Superuser.`;
    throw new Problem(403, refusal.code, detail, { permission });
  }
  enforce(refusal);
  for (const unitPath of stake.access) call.require(permission, { unitPath });
  includeAccount(call, target, stake);
}

/** Rule 4. It goes by address, because an invitation to one's own address would join one's own account. */
export async function refuseSelf(call: Call, { email }: Pick<User, 'email'>): Promise<void> {
  if (await call.unscoped.em.count(UserEntity, { id: call.caller.id, email }))
    throw new Problem(403, 'own-account', 'Nobody changes their own access, roles, overrides or status.');
  if (call.caller.actor.kind === 'service-account' && (await isKeeper(call, call.caller.id, email)))
    throw new Problem(
      403,
      'own-account',
      "A service account can't change the rights of its owner, or of whoever was shown its secret.",
    );
}

export function requireStatus(user: User, ...allowed: UserStatus[]): void {
  const status = statusOf(user);
  if (!allowed.includes(status))
    throw conflict('wrong-status', `This needs a user who is ${allowed.join(' or ')}. This one is ${status}.`, status);
}

export function includeAccount(call: Call, person: Person, { access } = stakeIn(person)): void {
  call.audit.include(
    ...(access.length > 0 ? access : [[]]).map((unitPath) => ({ type: 'user', id: person.user.id, unitPath })),
  );
}

/** The id of an invitation that joined an account names that account. */
export async function followAlias(call: Call, id: string): Promise<string> {
  return (await call.unscoped.em.findOne(UserAliasEntity, id))?.userId ?? id;
}

async function read(call: Call, id: string): Promise<Person> {
  const user = await call.unscoped.em.findOne(UserEntity, id, { refresh: true });
  if (!user) throw notFound('user');
  return { user, holdings: await recordedHoldingsOf(call, id) };
}

function visible<Found extends Person>(call: Call, found: Found): Found {
  if (!PEOPLE.includes(found.user.kind) || !isVisible(call, found.user.id, found.holdings)) throw notFound('user');
  return found;
}
