import { Module } from '@nestjs/common';
import { EnrolmentModule } from '../enrolment/enrolment.module';
import { ActionsController } from './actions.controller';
import { BulkController } from './bulk.controller';
import { Colleagues } from './colleagues';

@Module({
  imports: [EnrolmentModule],
  controllers: [ActionsController, BulkController],
  providers: [Colleagues],
  exports: [Colleagues],
})
export class LifecycleModule {}
