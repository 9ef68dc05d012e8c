import type { ServiceSchema } from '@beatbox/platform';
import { HistoryEntity } from './history/history.entity';
import * as migrations from './migrations';
import { PatientEntity } from './records/patient.entity';
import { MRN_TAKEN } from './records/checks';

export const schema: ServiceSchema = {
  service: 'patients',
  entities: [PatientEntity, HistoryEntity],
  migrations: Object.values(migrations),
  conflicts: { mrn_taken: MRN_TAKEN },
};
