import { Actor, type DeviceEvent } from '@beatbox/contracts';
import { storedJson, type TenantTable, visibleWith } from '@beatbox/platform';
import { defineEntity, type InferEntity, p } from '@mikro-orm/postgresql';

export const DeviceEventEntity = defineEntity({
  name: 'DeviceEvent',
  tableName: 'device_events',
  properties: {
    position: p.bigint('number').primary().generated('identity').autoincrement(),
    deviceId: p.uuid(),
    unitPath: p.array().columnType('uuid[]'),
    action: p.text().$type<DeviceEvent['action']>(),
    at: p.datetime(3),
    actor: storedJson(Actor).nullable(),
    procedureId: p.uuid().nullable(),
  },
});

export const DeviceEvents: TenantTable<InferEntity<typeof DeviceEventEntity>> = {
  entity: DeviceEventEntity,
  noun: 'event',
  ...visibleWith('view-devices:businessunit'),
};
