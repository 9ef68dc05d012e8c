import { runService } from '@beatbox/platform';
import { BuiltInModule } from './built-in/built-in.module';
import { CentresModule } from './centres/centres.module';
import { JobsModule } from './jobs/jobs.module';
import { ReadingModule } from './reading/reading.module';
import { schema } from './schema';
import { SignalModule } from './signal/signal.module';

await runService({ ...schema, modules: [JobsModule, BuiltInModule, CentresModule, SignalModule, ReadingModule] });
