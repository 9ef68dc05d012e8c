import type { Override, Permission } from '@beatbox/access';
import { defineEntity, p } from '@mikro-orm/postgresql';

const held = {
  userId: p.uuid().primary(),
  unitId: p.uuid().primary(),
  unitPath: p.array().columnType('uuid[]'),
  grantedBy: p.uuid().nullable(),
  grantedAt: p.datetime(3).defaultRaw('now()'),
};
const { userId, ...atUnit } = held;
const expiresAt = p.datetime(3).nullable();

export const AccessEntity = defineEntity({ name: 'Access', tableName: 'unit_access', properties: held });

export const HeldRoleEntity = defineEntity({
  name: 'HeldRole',
  tableName: 'held_roles',
  properties: { userId, role: p.text().primary(), ...atUnit, expiresAt },
});

export const OverrideEntity = defineEntity({
  name: 'Override',
  tableName: 'overrides',
  properties: {
    userId,
    permission: p.text().$type<Permission>().primary(),
    ...atUnit,
    effect: p.text().$type<Override['effect']>(),
    expiresAt,
  },
});
