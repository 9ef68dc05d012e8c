import { Module } from '@nestjs/common';
import { AlertsModule } from '../alerts/alerts.module';
import { EnrolmentModule } from '../enrolment/enrolment.module';
import { ActionsController } from './actions.controller';
import { BulkController } from './bulk.controller';
import { Colleagues } from './colleagues';

@Module({
  imports: [AlertsModule, EnrolmentModule],
  controllers: [ActionsController, BulkController],
  providers: [Colleagues],
  exports: [Colleagues],
})
export class LifecycleModule {}
