import { type Actor, SignatureBlock, type UserStatus } from '@beatbox/contracts';
import { foldName, storedJson } from '@beatbox/platform';
import { defineEntity, type InferEntity, p } from '@mikro-orm/postgresql';

export const UserEntity = defineEntity({
  name: 'User',
  tableName: 'users',
  properties: {
    id: p.uuid().primary(),
    kind: p.text().$type<Actor['kind']>(),
    email: p.text(),
    title: p.text().nullable(),
    firstName: p.text(),
    lastName: p.text(),
    foldedName: p.text().collation('C').default(''),
    phone: p.text().nullable(),
    /** Null while it is the title and name above, as an admin gave them. */
    signature: storedJson(SignatureBlock).nullable(),
    status: p.text().$type<Exclude<UserStatus, 'invitation-expired'>>(),
    /** Deactivated by the Superuser, so no tenant's invitation or directory opens it again. */
    closed: p.boolean().default(false),
    passwordHash: p.text().nullable(),
    invitationHash: p.text().nullable(),
    invitationExpiresAt: p.datetime(3).nullable(),
    createdAt: p
      .datetime(3)
      .defaultRaw('now()')
      .onCreate(() => new Date()),
  },
});
export type User = InferEntity<typeof UserEntity>;
/** The id of an invitation that joined an existing account goes on naming that account. */
export const UserAliasEntity = defineEntity({
  name: 'UserAlias',
  tableName: 'user_aliases',
  properties: { id: p.uuid().primary(), userId: p.uuid() },
});

/** A person who has left a tenant keeps what they held there, and can use none of it. */
export const DepartureEntity = defineEntity({
  name: 'Departure',
  tableName: 'departures',
  properties: { userId: p.uuid().primary(), tenantId: p.uuid().primary(), leftAt: p.datetime(3).defaultRaw('now()') },
});

type Named = Pick<User, 'firstName' | 'lastName'>;

/** The other kinds are programs, and have routes of their own. */
export const PEOPLE: Actor['kind'][] = ['user', 'superuser'];

export function actorOf({ id, kind, firstName, lastName }: Pick<User, 'id' | 'kind'> & Named): Actor {
  return { id, kind, name: `${firstName} ${lastName}`.trim() };
}

export function signatureOf({ signature, title = null, firstName, lastName }: User): SignatureBlock {
  return signature ?? { title, firstName, lastName, providerNumber: null };
}

/** An invitation expires by the clock alone, so that status is never stored. */
export function statusOf({ status, invitationExpiresAt }: User): UserStatus {
  return invitationExpiresAt && invitationExpiresAt <= new Date() ? 'invitation-expired' : status;
}

/** What lists sort and search by. */
export function foldedNameOf({ firstName, lastName }: Named): string {
  return foldName(`${lastName} ${firstName}`);
}
