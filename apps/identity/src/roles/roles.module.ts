import { Module } from '@nestjs/common';
import { HoldingsModule } from '../holdings/holdings.module';
import { RolesController } from './roles.controller';

@Module({ imports: [HoldingsModule], controllers: [RolesController] })
export class RolesModule {}
