import { Module } from '@nestjs/common';
import { HandOverController } from './hand-over.controller';
import { Intake } from './intake';
import { QueueGauges } from './queue-gauges';

@Module({ controllers: [HandOverController], providers: [Intake, QueueGauges], exports: [Intake] })
export class JobsModule {}
