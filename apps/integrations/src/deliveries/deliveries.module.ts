import { Module } from '@nestjs/common';
import { DestinationsModule } from '../destinations/destinations.module';
import { Courier } from './courier';
import { DeliveriesController } from './deliveries.controller';

@Module({
  imports: [DestinationsModule],
  controllers: [DeliveriesController],
  providers: [Courier],
  exports: [Courier],
})
export class DeliveriesModule {}
