import { UNIT_LEVELS, type UnitLevel } from '@beatbox/access';
import { Download, type Lab } from '@beatbox/contracts';
import { storedJson, type TenantTable, visibleBy } from '@beatbox/platform';
import { defineEntity, type InferEntity, p } from '@mikro-orm/postgresql';

/** The fields that only some levels have. */
export type Settings = Partial<
  Pick<
    Lab,
    | 'timeZone'
    | 'address'
    | 'phone'
    | 'processingCentreId'
    | 'abpThresholds'
    | 'rateLimits'
    | 'triageThresholds'
    | 'requireMedicare'
    | 'requireReview'
    | 'freshLoginMinutes'
    | 'conclusionPhrases'
    | 'closed'
    | 'contactEmails'
  > & { requireTotp: boolean }
>;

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
    settings: p.json<Settings>(),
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
