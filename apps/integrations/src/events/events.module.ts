import { Module } from '@nestjs/common';
import { DeliveriesModule } from '../deliveries/deliveries.module';
import { Publisher } from './publisher';
import { RebuildController } from './rebuild.controller';

@Module({ imports: [DeliveriesModule], controllers: [RebuildController], providers: [Publisher] })
export class EventsModule {}
