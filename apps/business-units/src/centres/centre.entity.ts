import type { UnitPath } from '@beatbox/access';
import type { TenantTable } from '@beatbox/platform';
import { defineEntity, type InferEntity, p } from '@mikro-orm/postgresql';
import { sql } from 'kysely';

export const CentreEntity = defineEntity({
  name: 'Centre',
  tableName: 'centres',
  properties: {
    id: p.uuid().primary(),
    name: p.text(),
    foldedName: p.text(),
    contactEmail: p.text().nullable(),
    enabled: p.boolean(),
    availableTo: p.array().columnType('uuid[]'),
    createdAt: p.datetime(3).onCreate(() => new Date()),
  },
});
export type Centre = InferEntity<typeof CentreEntity>;

/** Centres belong to no tenant, and the operator's permission can't be delegated, so a route's `access` is the check. */
export const Centres: TenantTable<Centre> = {
  entity: CentreEntity,
  noun: 'processing centre',
  audited: ({ id }) => ({ type: 'processing-centre', id, unitPath: [] }),
  where: () => sql`true`,
  allows: () => true,
};

export function isAvailableAt({ availableTo }: Centre, unitPath: UnitPath): boolean {
  return unitPath.some((id) => availableTo.includes(id));
}
