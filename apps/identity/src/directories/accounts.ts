import { line } from '@beatbox/contracts';
import { type Call, Problem } from '@beatbox/platform';
import { sql } from 'kysely';
import { randomUUID } from 'node:crypto';
import { recallAbilities } from '../abilities/leases';
import { hasLeftIn, leaveTenant, rejoinTenant } from '../accounts/departures';
import { foldedNameOf, signatureOf, type User, UserEntity } from '../accounts/user.entity';
import { isKeeper } from '../agents/agents';
import { enforce } from '../delegation/refusals';
import { IS_CURRENT } from '../holdings/holdings';
import { store } from '../holdings/store';
import { takeTurn } from '../throttling/throttle';
import type { Bearer } from './bearer';
import { belongsTo, type Person } from './people';

// What a directory does to accounts and invitations. It never changes an address, a password or an authenticator.

type Names = Pick<User, 'firstName' | 'lastName'>;

export function namesOf({ attributes, email }: Pick<Person, 'attributes' | 'email'>): Names {
  const { givenName, familyName } = (attributes['name'] ?? {}) as Record<string, unknown>;
  const [firstName = '', ...others] = [givenName, familyName, !givenName && attributes['displayName'], email].map(
    (name) => line(100).safeParse(name).data,
  );
  return { firstName, lastName: others.find(Boolean) ?? email.slice(0, 100) };
}

/** Like any invitation, it is a new row, which shows nothing of an account with that address and changes nothing in it. */
export async function invite(
  call: Call,
  directory: Bearer,
  person: Pick<Person, 'attributes' | 'email'>,
): Promise<User> {
  const names = namesOf(person);
  const invited = call.unscoped.em.create(UserEntity, {
    ...names,
    id: randomUUID(),
    kind: 'user',
    email: person.email,
    foldedName: foldedNameOf(names),
    status: 'invitation-sent',
    // Until a link is sent.
    invitationExpiresAt: new Date(),
  });
  await call.unscoped.em.flush();
  await store(call, invited.id, [{ action: 'give-access', unitPath: [directory.tenantId] }], directory.id);
  return invited;
}

/** A person's account and invitations in the directory's tenant. None of them can be accepted before the commit. */
export async function accountsOf(
  call: Call,
  directory: Bearer,
  email: string,
): Promise<{ id: string; hasLeft: boolean }[]> {
  await takeTurn(call, email);
  return call.unscoped.rows(sql`
    select id, ${hasLeftIn(directory.tenantId)} as "hasLeft" from users
    where email = ${email} and ${belongsTo(directory)} order by status = 'invitation-sent', id`);
}

/** Rules 4 and 6: a directory changes neither its own admin, nor someone whom that admin could not. */
async function refusalOf(
  call: Call,
  directory: Bearer,
  email: string,
): Promise<'own-account' | 'outranked' | undefined> {
  if (await isKeeper(call, directory.id, email)) return 'own-account';
  if (directory.overEveryAdmin) return undefined;
  const admin = await call.unscoped.row(sql`
    select id from held_roles join users on users.id = user_id
    where email = ${email} and role = 'billing-entity-admin' and unit_id = ${directory.tenantId} and ${IS_CURRENT} limit 1`);
  return admin ? 'outranked' : undefined;
}

export async function setActive(call: Call, directory: Bearer, person: Person, active: boolean): Promise<void> {
  if (active && person.active) return;
  const accounts = await accountsOf(call, directory, person.email);
  const refusal = await refusalOf(call, directory, person.email);
  if (refusal && accounts.every(({ hasLeft }) => hasLeft !== active)) return;
  if (refusal === 'own-account')
    throw new Problem(
      403,
      refusal,
      "A directory can't change the status of its owner, or of whoever was shown its token.",
    );
  if (refusal) enforce({ code: refusal, role: 'billing-entity-admin' });
  for (const { id } of accounts) await (active ? rejoinTenant : leaveTenant)(call, id, directory.tenantId);
  call.audit.note({ active: String(active) });
}

/** Rule 6: the name of someone who also belongs to another tenant is not this one's to change. */
export async function rename(call: Call, directory: Bearer, person: Person, names: Names): Promise<void> {
  if (await refusalOf(call, directory, person.email)) return;
  const theirs = await call.unscoped.rows(sql<{ id: string }>`
    select id from users
    where email = ${person.email} and ${belongsTo(directory)}
      and not exists (select from unit_access where user_id = users.id and unit_path[1] <> ${directory.tenantId})
    order by status = 'invitation-sent', id for no key update`);
  for (const { id } of theirs) {
    const user = await call.unscoped.em.findOneOrFail(UserEntity, id, { refresh: true });
    Object.assign(user, names, { signature: { ...signatureOf(user), ...names }, foldedName: foldedNameOf(names) });
    recallAbilities(call, id);
    call.audit.note({ fields: 'firstName, lastName' });
  }
  await call.unscoped.em.flush();
}

/** Names a person in the audit trail at each of their units in this tenant, and in no other. */
export async function includePerson(call: Call, directory: Bearer, email: string): Promise<void> {
  const places = await call.unscoped.rows(sql<{ type: string; id: string; unitPath: string[] }>`
    select 'user' as type, id, unit_path as "unitPath" from users join unit_access on user_id = id
    where email = ${email} and unit_path[1] = ${directory.tenantId}`);
  call.audit.include(...places);
}
