import { runService } from '@beatbox/platform';
import { CentresModule } from './centres/centres.module';
import { DirectoryModule } from './directory/directory.module';
import { LogosModule } from './logos/logos.module';
import { schema } from './schema';
import { UnitsModule } from './units/units.module';

await runService({ ...schema, modules: [UnitsModule, DirectoryModule, LogosModule, CentresModule] });
