import { Module } from '@nestjs/common';
import { LookupController } from './lookup.controller';
import { UnitsController } from './units.controller';

@Module({ controllers: [UnitsController, LookupController] })
export class UnitsModule {}
