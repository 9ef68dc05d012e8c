import type { ProcedureType } from '@beatbox/contracts';
import { fold, type TenantTable, visibleWith } from '@beatbox/platform';
import { defineEntity, type InferEntity, p } from '@mikro-orm/postgresql';

export const DeviceEntity = defineEntity({
  name: 'Device',
  tableName: 'devices',
  properties: {
    id: p.uuid().primary(),
    labId: p.uuid(),
    unitPath: p.array().columnType('uuid[]'),
    type: p.text().$type<ProcedureType>(),
    manufacturer: p.text().nullable(),
    model: p.text(),
    serialNumber: p.text(),
    enabled: p.boolean(),
    search: p.text(),
    createdAt: p.datetime(3).onCreate(() => new Date()),
  },
});
export type Device = InferEntity<typeof DeviceEntity>;

export function searchTextOf({ serialNumber, model, manufacturer }: Partial<Device>): string {
  return fold([serialNumber, model, manufacturer].join(' '));
}

export const Devices: TenantTable<Device> = {
  entity: DeviceEntity,
  noun: 'device',
  audited: ({ id, unitPath }) => ({ type: 'device', id, unitPath }),
  ...visibleWith('view-devices:businessunit'),
};
