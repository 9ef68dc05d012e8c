import { type TenantTable, visibleWith } from '@beatbox/platform';
import { defineEntity, type InferEntity, p } from '@mikro-orm/postgresql';

/** What a mapping has given is in `held_roles` and `unit_access`, with the mapping's id as `granted_by`. */
export const MappingEntity = defineEntity({
  name: 'GroupMapping',
  tableName: 'group_mappings',
  properties: {
    id: p.uuid().primary(),
    billingEntityId: p.uuid(),
    groupName: p.text(),
    role: p.text(),
    unitId: p.uuid(),
    unitPath: p.array().columnType('uuid[]'),
    createdAt: p
      .datetime(3)
      .defaultRaw('now()')
      .onCreate(() => new Date()),
  },
});
export type Mapping = InferEntity<typeof MappingEntity>;

export const Mappings: TenantTable<Mapping> = {
  entity: MappingEntity,
  noun: 'group mapping',
  audited: ({ id, unitPath }) => ({ type: 'group-mapping', id, unitPath }),
  ...visibleWith('view:user'),
};

/** The groups that a provider or a directory last said that a person is in. */
export const MembershipEntity = defineEntity({
  name: 'GroupMembership',
  tableName: 'group_memberships',
  properties: {
    userId: p.uuid().primary(),
    source: p.uuid().primary(),
    billingEntityId: p.uuid(),
    groups: p.array(),
    /** A directory tells of each change. A provider speaks only at a login, and a later mapping waits for the next. */
    live: p.boolean(),
    toldAt: p.datetime(3),
  },
});
