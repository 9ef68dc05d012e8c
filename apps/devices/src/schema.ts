import type { ServiceSchema } from '@beatbox/platform';
import { DeviceEventEntity } from './history/device-event.entity';
import * as migrations from './migrations';
import { DeviceEntity } from './register/device.entity';

export const schema: ServiceSchema = {
  service: 'devices',
  entities: [DeviceEntity, DeviceEventEntity],
  migrations: Object.values(migrations),
  conflicts: { serial_number_taken: 'A device of this model with this serial number is already registered.' },
};
