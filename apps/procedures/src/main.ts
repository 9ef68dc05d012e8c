import { runService } from '@beatbox/platform';
import { AlertsModule } from './alerts/alerts.module';
import { AnalysisModule } from './analysis/analysis.module';
import { ComparisonModule } from './comparison/comparison.module';
import { ConclusionsModule } from './conclusions/conclusions.module';
import { ConnectorsModule } from './connectors/connectors.module';
import { DocumentsModule } from './documents/documents.module';
import { DraftingModule } from './drafting/drafting.module';
import { EditsModule } from './edits/edits.module';
import { EnrolmentModule } from './enrolment/enrolment.module';
import { HistoryModule } from './history/history.module';
import { InboxModule } from './inbox/inbox.module';
import { LifecycleModule } from './lifecycle/lifecycle.module';
import { OrdersModule } from './orders/orders.module';
import { ProjectionsModule } from './projections/projections.module';
import { RecordingsModule } from './recordings/recordings.module';
import { schema } from './schema';
import { SigningModule } from './signing/signing.module';
import { WorklistModule } from './worklist/worklist.module';

await runService({
  ...schema,
  modules: [
    EnrolmentModule,
    WorklistModule,
    LifecycleModule,
    HistoryModule,
    RecordingsModule,
    AnalysisModule,
    EditsModule,
    ComparisonModule,
    DraftingModule,
    ConclusionsModule,
    SigningModule,
    DocumentsModule,
    AlertsModule,
    OrdersModule,
    InboxModule,
    ConnectorsModule,
    ProjectionsModule,
  ],
});
