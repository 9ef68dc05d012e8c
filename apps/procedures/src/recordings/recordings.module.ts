import { Module } from '@nestjs/common';
import { EnrolmentModule } from '../enrolment/enrolment.module';
import { Inspector } from './inspector';
import { MoveController } from './move.controller';
import { RecordingsController } from './recordings.controller';

@Module({
  imports: [EnrolmentModule],
  controllers: [RecordingsController, MoveController],
  providers: [Inspector],
  exports: [Inspector],
})
export class RecordingsModule {}
