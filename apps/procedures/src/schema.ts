import type { ServiceSchema } from '@beatbox/platform';
import { AlertEntity } from './alerts/alert.entity';
import { ResultEntity } from './analysis/result.entity';
import { ConclusionEntity } from './conclusions/conclusion.entity';
import { DocumentEntity } from './documents/document.entity';
import { EditEntity } from './edits/edit.entity';
import { HistoryEntity } from './history/history.entity';
import * as migrations from './migrations';
import { ProcedureEntity } from './procedure/procedure.entity';
import { LabEntity, PatientEntity } from './projections/projection.entities';
import { RecordingEntity } from './recordings/recording.entity';
import { SignedReportEntity } from './signing/signed-report.entity';
import { TallyChangeEntity, TallyEntity } from './worklist/tally.entities';

export const schema: ServiceSchema = {
  service: 'procedures',
  entities: [
    ProcedureEntity,
    HistoryEntity,
    RecordingEntity,
    ResultEntity,
    EditEntity,
    ConclusionEntity,
    SignedReportEntity,
    DocumentEntity,
    AlertEntity,
    LabEntity,
    PatientEntity,
    TallyEntity,
    TallyChangeEntity,
  ],
  migrations: Object.values(migrations),
  conflicts: { device_in_use: 'The device is already on another enrolled procedure.' },
};
