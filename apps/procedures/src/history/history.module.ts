import { Module } from '@nestjs/common';
import { DeviceChangesController } from './device-changes.controller';
import { HistoryController } from './history.controller';

@Module({ controllers: [DeviceChangesController, HistoryController] })
export class HistoryModule {}
