import { Module } from '@nestjs/common';
import { AlertsModule } from '../alerts/alerts.module';
import { EnrolmentModule } from '../enrolment/enrolment.module';
import { LifecycleModule } from '../lifecycle/lifecycle.module';
import { Inspector } from './inspector';
import { MoveController } from './move.controller';
import { RawDataController } from './raw-data.controller';
import { RecordingsController } from './recordings.controller';

@Module({
  imports: [AlertsModule, EnrolmentModule, LifecycleModule],
  controllers: [RawDataController, RecordingsController, MoveController],
  providers: [Inspector],
  exports: [Inspector],
})
export class RecordingsModule {}
