import { runService } from '@beatbox/platform';
import { FiguresModule } from './figures/figures.module';
import { ReportsModule } from './reports/reports.module';
import { schema } from './schema';

await runService({ ...schema, modules: [ReportsModule, FiguresModule] });
