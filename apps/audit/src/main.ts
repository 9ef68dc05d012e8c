import { runService } from '@beatbox/platform';
import { ChainModule } from './chain/chain.module';
import { IntakeModule } from './intake/intake.module';
import { schema } from './schema';
import { SearchModule } from './search/search.module';

await runService({ ...schema, modules: [ChainModule, IntakeModule, SearchModule] });
