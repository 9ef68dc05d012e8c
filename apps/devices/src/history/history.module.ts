import { Module } from '@nestjs/common';
import { HistoryController } from './history.controller';
import { RebuildController } from './rebuild.controller';

@Module({ controllers: [HistoryController, RebuildController] })
export class HistoryModule {}
