import type { ServiceSchema } from '@beatbox/platform';
import { CentreEntity } from './centres/centre.entity';
import * as migrations from './migrations';
import { UnitEntity } from './units/unit.entity';

export const schema: ServiceSchema = {
  service: 'business-units',
  entities: [UnitEntity, CentreEntity],
  migrations: Object.values(migrations),
  conflicts: {
    unit_name_taken: 'Another unit under the same parent already has this name.',
    centre_name_taken: 'Another processing centre already has this name.',
  },
};
