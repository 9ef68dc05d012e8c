import { type Change, refuseChange } from '@beatbox/access';
import { allOf, type Condition } from '@beatbox/access/sql';
import * as api from '@beatbox/contracts';
import type { GroupMapping, Input, Page } from '@beatbox/contracts';
import { Call, conflict, Handle, notFound, Problem, readCursor, toPage } from '@beatbox/platform';
import { Controller } from '@nestjs/common';
import { sql } from 'kysely';
import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { lockTarget } from '../accounts/people';
import { claimAgent, ownershipOf } from '../agents/agents';
import { enforce } from '../delegation/refusals';
import { HeldRoleEntity } from '../holdings/holding.entities';
import { IS_CURRENT } from '../holdings/holdings';
import { Units } from '../holdings/units';
import { defineRoles, keepRoles } from '../roles/definitions';
import { tables } from '../tables';
import { applyMapping, lockMappings, removeMapping } from './apply';
import { MappingEntity, Mappings } from './mapping.entities';
import { needsOfMapping } from './needs';

@Controller()
export class MappingsController {
  constructor(private readonly units: Units) {}

  @Handle(api.createGroupMapping)
  async create({ body }: Input<typeof api.createGroupMapping>, call: Call): Promise<GroupMapping> {
    const [grant] = await defineRoles(call, [await this.units.place(call, body)]);
    const { group, role, unitId, unitPath } = grant;
    const [id, billingEntityId] = [randomUUID(), unitPath[0]];
    await keepRoles(call, [role]);
    await lockMappings(call, billingEntityId, 'exclusive');
    // Whether the caller may give it for now. It ends by itself with the rights that it was made under.
    await allow(call, { ...grant, action: 'give-role', expiresAt: new Date().toISOString() });
    await claimAgent(call, { id, kind: 'group-mapping', name: group, unitPath, needs: needsOfMapping(grant) });

    const [{ count, isTwin }] = await call.unscoped.rows(sql<{ count: number; isTwin: boolean | null }>`
      select count(*), bool_or(lower(group_name) = lower(${group}) and role = ${role} and unit_id = ${unitId}) as "isTwin"
      from group_mappings where billing_entity_id = ${billingEntityId}`);
    if (isTwin) throw conflict('mapping-exists', 'This group already has this role at this unit.');
    if (count >= api.MAX_GROUP_MAPPINGS)
      throw conflict('too-many-mappings', `A billing entity can have ${api.MAX_GROUP_MAPPINGS} group mappings.`);
    call.repository(Mappings).create({ id, billingEntityId, groupName: group, role, unitId, unitPath: [...unitPath] });
    call.audit.note({ group, role });
    await applyMapping(call, id);
    return findMapping(call, id);
  }

  @Handle(api.listGroupMappings)
  async list({ query }: Input<typeof api.listGroupMappings>, call: Call): Promise<Page<GroupMapping>> {
    const after = readCursor(query.cursor, z.tuple([z.string(), api.Id]));
    const where = allOf([
      query.within && sql`unit_path && ${[query.within]}::uuid[]`,
      after && sql`(group_name, id) > (${after[0]}, ${after[1]}::uuid)`,
    ]);
    return toPage(await findMappings(call, where, query.limit + 1), query.limit, ({ group, id }) => [group, id]);
  }

  @Handle(api.getGroupMapping)
  get({ params }: Input<typeof api.getGroupMapping>, call: Call): Promise<GroupMapping> {
    return findMapping(call, params.id);
  }

  @Handle(api.deleteGroupMapping)
  async delete({ params }: Input<typeof api.deleteGroupMapping>, call: Call): Promise<void> {
    const mapping = await call.repository(Mappings).find(params);
    const { id, billingEntityId, groupName: group, role, unitPath } = mapping;
    await lockMappings(call, billingEntityId, 'exclusive');
    if (!(await call.unscoped.em.count(MappingEntity, { id }))) throw notFound('group mapping');
    call.require('edit:user', mapping);
    await allow(call, (await defineRoles(call, [{ role, unitPath, action: 'take-role' as const }]))[0]);
    if (await call.unscoped.em.count(HeldRoleEntity, { userId: call.caller.id, grantedBy: id }))
      throw new Problem(
        403,
        'own-account',
        'You hold a role through this mapping, and nobody changes their own roles.',
      );
    call.audit.note({ group, role });
    await removeMapping(call, mapping);
  }
}

async function allow(call: Call, change: Change): Promise<void> {
  const { actor } = await lockTarget(call, call.caller.id);
  enforce(refuseChange(actor, { access: [change.unitPath], roles: [], overrides: [] }, change));
}

async function findMapping(call: Call, id: string): Promise<GroupMapping> {
  const [mapping] = await findMappings(call, sql`id = ${id}`, 1);
  if (!mapping) throw notFound('group mapping');
  return mapping;
}

async function findMappings(call: Call, where: Condition, limit: number): Promise<GroupMapping[]> {
  const holders = sql<number>`(select count(*) from held_roles where granted_by = group_mappings.id and ${IS_CURRENT})`;
  const rows = await call.repository(Mappings).rows(
    tables
      .selectFrom('group_mappings')
      .select(['id', 'group_name as group', 'role', 'unit_id as unitId', 'unit_path as unitPath'])
      .select(['created_at as createdAt', ownershipOf(sql`group_mappings.id`).as('ownership'), holders.as('holders')])
      .where(where)
      .orderBy('group_name')
      .orderBy('id')
      .limit(limit),
  );
  return defineRoles(call, rows);
}
