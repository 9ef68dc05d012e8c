import { runService } from '@beatbox/platform';
import { HistoryModule } from './history/history.module';
import { MergesModule } from './merges/merges.module';
import { RecordsModule } from './records/records.module';
import { schema } from './schema';
import { SearchModule } from './search/search.module';

await runService({ ...schema, modules: [RecordsModule, SearchModule, HistoryModule, MergesModule] });
