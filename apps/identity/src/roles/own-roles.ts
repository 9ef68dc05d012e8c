import { allOf, type Condition } from '@beatbox/access/sql';
import type { OwnRole } from '@beatbox/contracts';
import { type Call, notFound, type TenantTable } from '@beatbox/platform';
import type { InferEntity } from '@mikro-orm/postgresql';
import { sql } from 'kysely';
import { heldInReach } from '../accounts/listing';
import { EVERY_HOLDING, IS_CURRENT } from '../holdings/holdings';
import { tables } from '../tables';
import { OwnRoleEntity } from './own-role.entity';

/** A Lab Admin gives these roles, so they are seen by whoever may view users anywhere in their billing entity. */
const OwnRoles: TenantTable<InferEntity<typeof OwnRoleEntity>> = {
  entity: OwnRoleEntity,
  noun: 'role',
  where: (caller) =>
    allOf([
      !caller.isSuperuser &&
        sql`own_roles.unit_id in (
          select unit_path[1] from (${EVERY_HOLDING}) held where user_id = ${caller.id} and ${heldInReach(caller)})`,
    ]),
};

export function findRoles(call: Call, where: Condition, limit: number): Promise<(OwnRole & { foldedName: string })[]> {
  const holderCount = sql<number>`(select count(distinct user_id) from held_roles held
    where role = own_roles.id and ${IS_CURRENT} and ${heldInReach(call.caller)})`;
  return call.repository(OwnRoles).rows(
    tables
      .selectFrom('own_roles')
      .select([
        'id',
        'name',
        'folded_name as foldedName',
        'unit_id as unitId',
        'permissions',
        'created_at as createdAt',
      ])
      .select([sql<string[]>`array[unit_id]`.as('unitPath'), holderCount.as('holderCount')])
      .where(where)
      .orderBy('folded_name')
      .orderBy('id')
      .limit(limit),
  );
}

export async function findRole(call: Call, id: string): Promise<OwnRole> {
  const [role] = await findRoles(call, sql`id = ${id}`, 1);
  if (!role) throw notFound('role');
  return role;
}
