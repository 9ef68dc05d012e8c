import type { ServiceSchema } from '@beatbox/platform';
import { EntryEntity } from './chain/entry.entity';
import * as migrations from './migrations';

export const schema: ServiceSchema = {
  service: 'audit',
  entities: [EntryEntity],
  migrations: Object.values(migrations),
};
