import { Module } from '@nestjs/common';
import { EventFeeds } from './feeds';

@Module({ providers: [EventFeeds] })
export class EventsModule {}
