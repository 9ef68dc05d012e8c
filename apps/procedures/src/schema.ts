import type { ServiceSchema } from '@beatbox/platform';
import { AlertEntity } from './alerts/alert.entity';
import { ResultEntity } from './analysis/result.entity';
import { ConclusionEntity } from './conclusions/conclusion.entity';
import { ConnectorEntity, HeldMessageEntity } from './connectors/connector.entities';
import { DocumentEntity } from './documents/document.entity';
import { EditEntity } from './edits/edit.entity';
import { HistoryEntity } from './history/history.entity';
import { InboxEntity } from './inbox/item.entity';
import * as migrations from './migrations';
import { OrderEntity, TestCodesEntity } from './orders/order.entity';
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
    OrderEntity,
    TestCodesEntity,
    InboxEntity,
    ConnectorEntity,
    HeldMessageEntity,
    LabEntity,
    PatientEntity,
    TallyEntity,
    TallyChangeEntity,
  ],
  migrations: Object.values(migrations),
  conflicts: {
    placer_number_taken: 'This lab already has an order with this placer number.',
    accession_number_taken: 'This lab already has an order with this accession number.',
    device_in_use: 'The device is already on another enrolled procedure.',
  },
};
