import { allOf, type Condition } from '@beatbox/access/sql';
import {
  Id,
  type Input,
  type listUsers,
  type Page,
  ROLES_IN_A_LIST,
  type UserStatus,
  type UserSummary,
} from '@beatbox/contracts';
import {
  type Call,
  type Caller,
  containing,
  fold,
  readCursor,
  type RowSource,
  type TablesOf,
  type TenantTable,
  toPage,
  typedTables,
} from '@beatbox/platform';
import { type RawBuilder, type SelectExpression, type Selection, sql } from 'kysely';
import { z } from 'zod';
import { EVERY_HOLDING, IS_CURRENT, isoOf, WITH_DEFINITION } from '../holdings/holdings';
import { hasLeftIn } from './departures';
import { PEOPLE, type User, UserEntity } from './user.entity';

/** `statusIn`, in SQL. */
export function statusWhere(hasLeft: RawBuilder<unknown>): RawBuilder<UserStatus> {
  return sql`case when ${hasLeft} then 'inactive'
    when users.invitation_expires_at <= now() then 'invitation-expired' else users.status end`;
}

const NameCursor = z.tuple([z.string(), Id]);

type Tables = TablesOf<typeof UserEntity>;
type Listed<Column> = Pick<User, 'id' | 'email' | 'firstName' | 'lastName'> & Selection<Tables, 'users', Column>;

interface PeopleQuery<Column> {
  columns: Column[];
  where: Condition;
  limit: number;
  cursor?: string;
}

/** A page of people by last name, each with `id`, `email`, `firstName`, `lastName` and the given columns. */
export async function pageOfPeople<Column extends SelectExpression<Tables, 'users'>>(
  users: RowSource,
  { columns, where, limit, cursor }: PeopleQuery<Column>,
): Promise<Page<Listed<Column>>> {
  const after = readCursor(cursor, NameCursor);
  const rows = await users.rows(
    typedTables(UserEntity)
      .selectFrom('users')
      .select(['id', 'email', 'first_name as firstName', 'last_name as lastName', 'folded_name as foldedName'])
      .where('kind', 'in', PEOPLE)
      .where(allOf([where, after && sql`(folded_name, id) > (${after[0]}, ${after[1]})`]))
      .orderBy('folded_name')
      .orderBy('id')
      .limit(limit + 1)
      .select(columns),
  );
  return toPage(rows, limit, ({ foldedName, id }) => [foldedName, id]);
}

/** `isVisible`, in SQL. */
export const Users: TenantTable<User> = {
  entity: UserEntity,
  noun: 'user',
  where: (caller) => allOf([!caller.isSuperuser && holdsInReach(caller)]),
};

function holdsInReach(caller: Caller, within?: string): Condition {
  return sql`exists (
    select from (${EVERY_HOLDING}) held where held.user_id = users.id and ${IS_CURRENT} and ${heldInReach(caller, within)})`;
}

/** The rows of a table named `held` that the caller may see. */
export function heldInReach(caller: Caller, within?: string): Condition {
  return allOf([caller.reach('view:user', 'held'), within && sql`held.unit_path && ${[within]}::uuid[]`]);
}

/** Every filter looks only at what the caller may see, or it could be used to ask about the rest. */
export function searchUsers(call: Call, query: Input<typeof listUsers>['query']): Promise<Page<UserSummary>> {
  const { q = '', status, role, within } = query;
  const rolesWithin = (unitId?: string): RawBuilder<unknown> =>
    sql`from held_roles held where held.user_id = users.id and ${IS_CURRENT} and ${heldInReach(call.caller, unitId)}`;
  const shownStatus = statusWhere(sql`exists (select from departures where user_id = users.id) and (
    select bool_and(${hasLeftIn(sql`held.unit_path[1]`)}) from (${EVERY_HOLDING}) held
    where held.user_id = users.id and ${IS_CURRENT} and ${heldInReach(call.caller, within)})`);
  const words = fold(q).split(' ').filter(Boolean);
  const roles = sql<UserSummary['roles']>`(select coalesce(json_agg(${WITH_DEFINITION}), '[]') from (
    select role, unit_id as "unitId", ${isoOf('expires_at')} as "expiresAt" ${rolesWithin()}
    order by cardinality(unit_path), role, unit_id limit ${ROLES_IN_A_LIST}) held)`;
  return pageOfPeople(call.repository(Users), {
    ...query,
    columns: [
      'title',
      'phone',
      'invitation_expires_at as invitationExpiresAt',
      'created_at as createdAt',
      shownStatus.as('status'),
      sql<boolean>`kind = 'superuser'`.as('superuser'),
      sql<number>`(select count(*) ${rolesWithin()})`.as('roleCount'),
      roles.as('roles'),
    ],
    where: allOf([
      within && holdsInReach(call.caller, within),
      status && sql`${shownStatus} = any(${status})`,
      role && sql`exists (select ${rolesWithin(within)} and role = any(${role}))`,
      ...words.map((word) => sql`folded_name || ' ' || email like ${containing(word)}`),
    ]),
  });
}
