import { Module } from '@nestjs/common';
import { DeliveriesModule } from '../deliveries/deliveries.module';
import { MergePublisher } from './merge-publisher';

@Module({ imports: [DeliveriesModule], providers: [MergePublisher] })
export class MergesModule {}
