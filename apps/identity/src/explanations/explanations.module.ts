import { Module } from '@nestjs/common';
import { HoldingsModule } from '../holdings/holdings.module';
import { ChecksController } from './checks.controller';
import { ExplanationsController } from './explanations.controller';

@Module({ imports: [HoldingsModule], controllers: [ChecksController, ExplanationsController] })
export class ExplanationsModule {}
