import { Module } from '@nestjs/common';
import { JobsModule } from '../jobs/jobs.module';
import { BuiltInCentre } from './built-in-centre';

@Module({ imports: [JobsModule], providers: [BuiltInCentre] })
export class BuiltInModule {}
