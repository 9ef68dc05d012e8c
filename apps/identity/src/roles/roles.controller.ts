import { isAssigning, levelOf, permissionsOf } from '@beatbox/access';
import { allOf } from '@beatbox/access/sql';
import * as api from '@beatbox/contracts';
import type { Answer, Input, OwnRole, Page, RoleEffect } from '@beatbox/contracts';
import { Call, conflict, foldName, Handle, invalid, readCursor, toPage } from '@beatbox/platform';
import { Controller } from '@nestjs/common';
import { sql } from 'kysely';
import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { ApprovalEntity } from '../approvals/approval.entities';
import { askApproval } from '../approvals/requests';
import { Units } from '../holdings/units';
import { allow, heldBack, lockRoles, record, remove, save } from './changes';
import { differenceOf, effectOf } from './effect';
import { OwnRoleEntity } from './own-role.entity';
import { findRole, findRoles } from './own-roles';
import { allowDefinition, definable, requireFreeName } from './redefine';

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
    allowDefinition(call, await lockRoles(call, unitId), unitId, differenceOf([], permissions));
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
    const change = await allow(call, params.id, () => body);
    return {
      ...(await effectOf(call, change.role, change.permissions)),
      awaitingApproval: await heldBack(call, change),
    };
  }

  /** New `permissions` replace a request that waits, since they are the whole list. */
  @Handle(api.editRole)
  async edit({ params, body }: Input<typeof api.editRole>, call: Call): Promise<Answer<typeof api.editRole>> {
    const change = await allow(call, params.id, () => body);
    const { role, name } = change;
    const awaitingApproval = await heldBack(call, change);
    const permissions = change.permissions.filter((one) => !awaitingApproval.includes(one));
    const effect = await effectOf(call, role, permissions);
    await save(call, { role, name, permissions });
    const request = { kind: 'role', subjectId: role.id } as const;
    if (awaitingApproval.length > 0)
      await askApproval(call, {
        ...request,
        unitPath: role.unitPath,
        askedBy: call.caller.id,
        permissions: awaitingApproval,
      });
    else if (body.permissions) await call.unscoped.em.nativeDelete(ApprovalEntity, request);
    return { ...role, name, permissions, ...effect, awaitingApproval };
  }

  @Handle(api.deleteRole)
  async delete({ params }: Input<typeof api.deleteRole>, call: Call): Promise<void> {
    await remove(call, (await allow(call, params.id, () => ({ permissions: [] }))).role);
  }
}
