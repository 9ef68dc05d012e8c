import { Module } from '@nestjs/common';
import { DeliveriesModule } from '../deliveries/deliveries.module';
import { Publisher } from './publisher';

@Module({ imports: [DeliveriesModule], providers: [Publisher] })
export class EventsModule {}
