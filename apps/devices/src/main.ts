import { runService } from '@beatbox/platform';
import { HistoryModule } from './history/history.module';
import { ListsModule } from './lists/lists.module';
import { RegisterModule } from './register/register.module';
import { schema } from './schema';

await runService({ ...schema, modules: [RegisterModule, ListsModule, HistoryModule] });
