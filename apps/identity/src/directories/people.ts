import { allOf } from '@beatbox/access/sql';
import { Id } from '@beatbox/contracts';
import { notFound, type Work } from '@beatbox/platform';
import { type RawBuilder, sql } from 'kysely';
import { hasLeftIn } from '../accounts/departures';
import { resourceOf, type Stamps, type Window } from '../scim/replies';
import { USER } from '../scim/schemas';
import type { Hints, Store } from '../scim/search';
import type { Resource } from '../scim/values';
import type { Bearer } from './bearer';

/** One of a tenant's people as its directory sees them: an address, whether it has an account there, invitations or both. */
export interface Person extends Stamps {
  email: string;
  active: boolean;
  /** As the directory sent them. Until it has, what the tenant's admins see. */
  attributes: Resource;
  isSent: boolean;
  /** Hidden from the directory, unless an admin has reactivated them since. */
  isDeleted: boolean;
  groups: { value: string; display: string }[] | null;
}

/** A query with one column of addresses. */
type Addresses = RawBuilder<unknown>;

/** For a query on `users`. Every read and write of an account for a directory goes through this. */
export function belongsTo({ tenantId }: Bearer): RawBuilder<boolean> {
  return sql`(users.kind = 'user'
    and exists (select from unit_access where user_id = users.id and unit_path && ${[tenantId]}::uuid[]))`;
}

function peopleAt(directory: Bearer, addresses?: Addresses): RawBuilder<unknown> {
  return sql`
    select coalesce(sent.id, known.id) as id, known.email, active, sent.id is not null as "isSent",
      coalesce(deleted and not active, false) as "isDeleted",
      coalesce(sent.created_at, known.created_at) as "createdAt", coalesce(updated_at, known.created_at) as "updatedAt",
      coalesce(attributes, jsonb_build_object(
        'userName', known.email,
        'name', jsonb_build_object('givenName', first_name, 'familyName', last_name),
        'emails', jsonb_build_array(jsonb_build_object('value', known.email, 'type', 'work', 'primary', true)))) as attributes
    from (
      select distinct on (email) id, email, first_name, last_name, created_at, not ${hasLeftIn(directory.tenantId)} as active
      from users where ${allOf([belongsTo(directory), addresses && sql`email in (${addresses})`])}
      order by email, status = 'invitation-sent', active desc, created_at, id) known
    left join directory_people sent on sent.directory_id = ${directory.id} and sent.email = known.email`;
}

function read(work: Work, directory: Bearer, people: RawBuilder<unknown>): Promise<Person[]> {
  return work.unscoped.rows(sql<Person>`
    select people.*, (
      select json_agg(json_build_object('value', id, 'display', name) order by name_key) from directory_groups
      where directory_id = ${directory.id} and members @> array[people.id]) as groups
    from (${people}) people order by email`);
}

/** With those that the directory has deleted. */
export function peopleWith(work: Work, directory: Bearer, addresses: Addresses): Promise<Person[]> {
  return read(work, directory, peopleAt(directory, addresses));
}

/** The id of an invitation goes on naming its person after it has joined an account, as it does elsewhere. */
export async function findPeople(work: Work, directory: Bearer, ids: readonly string[]): Promise<Map<string, Person>> {
  const named = await work.unscoped.rows(sql<{ id: string; email: string }>`${addressesOf(directory, ids)}`);
  const people = await peopleWith(work, directory, sql`select unnest(${named.map(({ email }) => email)}::text[])`);
  const byAddress = new Map(people.map((person) => [person.email, person]));
  return new Map(
    named.flatMap(({ id, email }) => {
      const person = byAddress.get(email);
      return person && !person.isDeleted ? [[id, person.isSent ? person : { ...person, id }] as const] : [];
    }),
  );
}

export async function findPerson(work: Work, directory: Bearer, id: string): Promise<Person> {
  const [person] = (await findPeople(work, directory, [id])).values();
  if (!person) throw notFound('user');
  return person;
}

function addressesOf(directory: Bearer, ids: readonly string[]): RawBuilder<unknown> {
  const given = sql`${ids.filter((id) => Id.safeParse(id).success)}::uuid[]`;
  return sql`
    select id, email from directory_people where directory_id = ${directory.id} and id = any(${given})
    union select id, email from users where id = any(${given}) and ${belongsTo(directory)}
    union select alias.id, email from user_aliases alias join users on users.id = user_id where alias.id = any(${given})`;
}

export function addressesNamed(directory: Bearer, userName: string): Addresses {
  const key = userName.toLowerCase();
  return sql`select email from directory_people where directory_id = ${directory.id} and name_key = ${key} union select ${key}`;
}

export function personResource(person: Person): Resource {
  const { attributes, active, groups } = person;
  return resourceOf(USER, person, { ...attributes, active, groups: groups ?? [] });
}

export function peopleStore(work: Work, directory: Bearer): Store {
  const listed = (addresses?: Addresses): RawBuilder<unknown> =>
    sql`from (${peopleAt(directory, addresses)}) listed where not "isDeleted"`;
  return {
    count: async () => (await work.unscoped.rows(sql<{ count: number }>`select count(*) ${listed()}`))[0].count,
    async read(hints: Hints, window?: Window) {
      const page = window ? sql`offset ${window.offset} limit ${window.limit}` : sql``;
      const people = await read(
        work,
        directory,
        sql`select * ${listed(hinted(directory, hints))} order by email ${page}`,
      );
      return people.map(personResource);
    },
  };
}

/** A directory looks each person up before it sends them, so that must not read the whole tenant. */
function hinted(directory: Bearer, { id, userName, externalId, 'emails.value': email }: Hints): Addresses | undefined {
  const sent = sql`select email from directory_people where directory_id = ${directory.id}`;
  if (userName !== undefined) return addressesNamed(directory, userName);
  if (externalId !== undefined) return sql`${sent} and attributes ->> 'externalId' = ${externalId}`;
  if (id !== undefined) return sql`select email from (${addressesOf(directory, [id])}) named`;
  if (email === undefined) return undefined;
  return sql`select ${email.toLowerCase()}::text union ${sent} and exists (
    select from jsonb_array_elements(attributes -> 'emails') item where lower(item ->> 'value') = lower(${email}))`;
}

/** Keeps what a directory says of these people, and with it the ids that it knows them by. */
export async function remember(work: Work, directory: Bearer, people: readonly Person[]): Promise<void> {
  const rows = people.map((person) => ({ ...person, key: String(person.attributes['userName']).toLowerCase() }));
  await work.unscoped.rows(sql`
    insert into directory_people (directory_id, id, email, name_key, attributes, deleted, created_at)
    select ${directory.id}, id, email, key, attributes, "isDeleted", "createdAt"
    from jsonb_to_recordset(${JSON.stringify(rows)}::jsonb)
      given (id uuid, email text, key text, attributes jsonb, "isDeleted" boolean, "createdAt" timestamptz)
    on conflict (directory_id, email) do update set id = excluded.id, name_key = excluded.name_key,
      attributes = excluded.attributes, deleted = excluded.deleted, updated_at = now()`);
}
