import type { ServiceSchema } from '@beatbox/platform';
import * as migrations from './migrations';
import { PatientEntity } from './records/patient.entity';

export const schema: ServiceSchema = {
  service: 'patients',
  entities: [PatientEntity],
  migrations: Object.values(migrations),
  conflicts: { mrn_taken: 'Another patient of this lab already has this record number (mrn).' },
};
