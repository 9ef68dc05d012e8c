import type { Permission } from '@beatbox/access';
import { defineEntity, p } from '@mikro-orm/postgresql';

export const OwnRoleEntity = defineEntity({
  name: 'OwnRole',
  tableName: 'own_roles',
  properties: {
    /** A UUID, kept as text like the `role` that it is joined to. */
    id: p.text().primary(),
    unitId: p.uuid(),
    name: p.text(),
    foldedName: p.text().collation('C'),
    permissions: p.array().$type<Permission[]>(),
    createdAt: p.datetime(3).onCreate(() => new Date()),
  },
});
