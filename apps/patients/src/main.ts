import { runService } from '@beatbox/platform';
import { RecordsModule } from './records/records.module';
import { schema } from './schema';
import { SearchModule } from './search/search.module';

await runService({ ...schema, modules: [RecordsModule, SearchModule] });
