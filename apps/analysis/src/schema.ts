import type { ServiceSchema } from '@beatbox/platform';
import { AwaitedSendEntity, JobEntity, TurnEntity } from './jobs/job.entities';
import * as migrations from './migrations';

export const schema: ServiceSchema = {
  service: 'analysis',
  entities: [JobEntity, AwaitedSendEntity, TurnEntity],
  migrations: Object.values(migrations),
};
