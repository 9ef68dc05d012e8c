import { Module } from '@nestjs/common';
import { Intake } from './intake';
import { QueueGauges } from './queue-gauges';

@Module({ providers: [Intake, QueueGauges], exports: [Intake] })
export class JobsModule {}
