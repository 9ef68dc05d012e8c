import type { ServiceSchema } from '@beatbox/platform';
import { MilestonesEntity } from './figures/milestones.entity';
import * as migrations from './migrations';
import { SignedPdfEntity } from './reports/signed-pdf.entity';

export const schema: ServiceSchema = {
  service: 'reporting',
  entities: [SignedPdfEntity, MilestonesEntity],
  migrations: Object.values(migrations),
};
