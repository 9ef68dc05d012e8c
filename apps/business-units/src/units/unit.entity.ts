import { UNIT_LEVELS, type UnitLevel } from '@beatbox/access';
import { Download, LabSettings } from '@beatbox/contracts';
import { storedJson, type TenantTable, visibleBy } from '@beatbox/platform';
import { defineEntity, type InferEntity, p } from '@mikro-orm/postgresql';
import { z } from 'zod';

/** The fields that only some levels have. */
const Settings = z.object({ ...LabSettings.shape, requireTotp: z.boolean() }).partial();
export type Settings = z.infer<typeof Settings>;

export const UnitEntity = defineEntity({
  name: 'Unit',
  tableName: 'units',
  properties: {
    id: p.uuid().primary(),
    level: p.text().$type<UnitLevel>(),
    parentId: p.uuid().nullable(),
    unitPath: p.array().columnType('uuid[]'),
    name: p.text(),
    foldedName: p.text(),
    country: p.text(),
    settings: storedJson(Settings),
    logo: storedJson(Download).nullable(),
    version: p.integer(),
    createdAt: p.datetime(3).onCreate(() => new Date()),
  },
});
export type Unit = InferEntity<typeof UnitEntity>;

/** Each unit is seen with the permission of its own level. */
export const Units: TenantTable<Unit> = {
  entity: UnitEntity,
  noun: 'unit',
  audited: ({ level, id, unitPath }) => ({ type: level, id, unitPath }),
  ...visibleBy('level', UNIT_LEVELS, (level) => `view-${level}:businessunit`),
};
