import { Module } from '@nestjs/common';
import { ConnectorsController } from './connectors.controller';
import { HeldController } from './held.controller';

@Module({ controllers: [ConnectorsController, HeldController] })
export class ConnectorsModule {}
