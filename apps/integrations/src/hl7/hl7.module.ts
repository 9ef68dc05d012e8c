import { Module } from '@nestjs/common';
import { DeliveriesModule } from '../deliveries/deliveries.module';
import { DestinationsModule } from '../destinations/destinations.module';
import { Hl7DestinationsController } from './destinations.controller';
import { Hl7Sender } from './hl7-sender';

@Module({
  imports: [DestinationsModule, DeliveriesModule],
  controllers: [Hl7DestinationsController],
  providers: [Hl7Sender],
})
export class Hl7Module {}
