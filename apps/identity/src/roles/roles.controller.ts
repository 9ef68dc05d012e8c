import { isAssigning, levelOf, type Permission, permissionsOf } from '@beatbox/access';
import { allOf } from '@beatbox/access/sql';
import * as api from '@beatbox/contracts';
import type { Answer, Input, OwnRole, Page, RoleEffect } from '@beatbox/contracts';
import { Call, conflict, foldName, Handle, invalid, readCursor, toPage } from '@beatbox/platform';
import { Controller } from '@nestjs/common';
import { sql } from 'kysely';
import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { recallMembersOf } from '../abilities/leases';
import { HeldRoleEntity } from '../holdings/holding.entities';
import { IS_CURRENT } from '../holdings/holdings';
import { Units } from '../holdings/units';
import { removeMappingsTo } from '../mappings/apply';
import { tables } from '../tables';
import { type Difference, differenceOf, effectOf } from './effect';
import { OwnRoleEntity } from './own-role.entity';
import { findRole, findRoles } from './own-roles';
import {
  allowDefinition,
  allowRedefinition,
  definable,
  lockRoles,
  requireFreeName,
  requireHoldersWithinLimits,
} from './redefine';

@Controller()
export class RolesController {
  constructor(private readonly units: Units) {}

  @Handle(api.createRole)
  async create({ body }: Input<typeof api.createRole>, call: Call): Promise<OwnRole> {
    const { unitId, unitPath, name, copyOf } = await this.units.place(call, body);
    if (levelOf(unitPath) !== 'billing-entity') throw invalid('unitId', 'An own role belongs to a billing entity');
    const permissions = definable(
      copyOf ? permissionsOf(copyOf).filter((one) => !isAssigning(one)) : (body.permissions ?? []),
    );
    const role = { id: randomUUID(), unitId, name, permissions, createdAt: new Date() };
    await lockRoles(call, unitId);
    await allowDefinition(call, unitId, differenceOf([], permissions));
    await requireFreeName(call, role, name);
    if ((await call.unscoped.em.count(OwnRoleEntity, { unitId })) >= api.OWN_ROLES_IN_A_TENANT)
      throw conflict('too-many-roles', `A billing entity can have ${api.OWN_ROLES_IN_A_TENANT} roles of its own.`);
    await call.unscoped.em.insert(OwnRoleEntity, { ...role, foldedName: foldName(name) });
    await record(call, role, differenceOf([], permissions));
    return { ...role, unitPath, holderCount: 0, createdAt: role.createdAt.toISOString() };
  }

  @Handle(api.listRoles)
  async list({ query }: Input<typeof api.listRoles>, call: Call): Promise<Page<OwnRole>> {
    const after = readCursor(query.cursor, z.tuple([z.string(), api.Id]));
    const where = allOf([
      query.unitId && sql`unit_id = ${query.unitId}`,
      after && sql`(folded_name, id) > (${after[0]}, ${after[1]})`,
    ]);
    return toPage(await findRoles(call, where, query.limit + 1), query.limit, (role) => [role.foldedName, role.id]);
  }

  @Handle(api.getRole)
  get({ params }: Input<typeof api.getRole>, call: Call): Promise<OwnRole> {
    return findRole(call, params.id);
  }

  /** It is in no transaction, so its locks end with their statements. */
  @Handle(api.previewRole)
  async preview({ params, body }: Input<typeof api.previewRole>, call: Call): Promise<RoleEffect> {
    const { role, permissions } = await allow(call, params.id, body);
    return effectOf(call, role, permissions);
  }

  @Handle(api.editRole)
  async edit({ params, body }: Input<typeof api.editRole>, call: Call): Promise<Answer<typeof api.editRole>> {
    const { role, name, permissions } = await allow(call, params.id, body);
    const effect = await effectOf(call, role, permissions);
    await call.unscoped.em.nativeUpdate(OwnRoleEntity, role.id, { name, foldedName: foldName(name), permissions });
    await requireHoldersWithinLimits(call, role.id);
    await record(call, { ...role, name }, effect);
    recallMembersOf(call, role.unitId);
    return { ...role, name, permissions, ...effect };
  }

  @Handle(api.deleteRole)
  async delete({ params }: Input<typeof api.deleteRole>, call: Call): Promise<void> {
    const { role } = await allow(call, params.id, { permissions: [] });
    await record(call, role, differenceOf(role.permissions, []));
    await removeMappingsTo(call, role.id);
    await call.unscoped.em.nativeDelete(HeldRoleEntity, { role: role.id });
    await call.unscoped.em.nativeDelete(OwnRoleEntity, role.id);
    recallMembersOf(call, role.unitId);
  }
}

/** Locks a role, and refuses a change to it that the caller may not make. It changes nothing. */
async function allow(
  call: Call,
  id: string,
  changes: Input<typeof api.editRole>['body'],
): Promise<{ role: OwnRole; name: string; permissions: Permission[] }> {
  await lockRoles(call, (await findRole(call, id)).unitId);
  await call.unscoped.rows(tables.selectFrom('own_roles').select('id').where('id', '=', id).forUpdate());
  const role = await findRole(call, id);
  const { name = role.name } = changes;
  const permissions = definable(changes.permissions ?? role.permissions);
  await allowRedefinition(call, role, differenceOf(role.permissions, permissions));
  await requireFreeName(call, role, name);
  return { role, name, permissions };
}

/** An entry for the role, and one at each unit where someone's rights change with it. */
async function record(
  call: Call,
  { id, unitId, name }: Pick<OwnRole, 'id' | 'unitId' | 'name'>,
  { added, removed }: Difference,
): Promise<void> {
  call.audit.note({ role: id, roleName: name, added: added.join(' '), removed: removed.join(' ') });
  call.audit.include({ type: 'role', id, unitPath: [unitId] });
  if (added.length + removed.length === 0) return;
  const holders = await call.unscoped.rows(
    tables
      .selectFrom('held_roles')
      .innerJoin('users', 'users.id', 'user_id')
      .select(['kind as type', 'id', 'unit_path as unitPath'])
      .where('role', '=', id)
      .where(IS_CURRENT),
  );
  call.audit.include(...holders);
}
