import { Module } from '@nestjs/common';
import { Enroller } from './enroller';
import { EnrolmentController } from './enrolment.controller';
import { UsableDevices } from './usable-devices';

@Module({
  controllers: [EnrolmentController],
  providers: [Enroller, UsableDevices],
  exports: [Enroller, UsableDevices],
})
export class EnrolmentModule {}
