import { Module } from '@nestjs/common';
import { HoldingsModule } from '../holdings/holdings.module';
import { MeController } from './me.controller';

@Module({ imports: [HoldingsModule], controllers: [MeController] })
export class MeModule {}
