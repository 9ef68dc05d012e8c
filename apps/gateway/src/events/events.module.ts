import { Module } from '@nestjs/common';
import { Backlog } from './backlog';
import { EventFeeds } from './feeds';

@Module({ providers: [Backlog, EventFeeds] })
export class EventsModule {}
