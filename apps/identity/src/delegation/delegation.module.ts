import { Module } from '@nestjs/common';
import { HoldingsModule } from '../holdings/holdings.module';
import { DelegationController } from './delegation.controller';

@Module({ imports: [HoldingsModule], controllers: [DelegationController] })
export class DelegationModule {}
