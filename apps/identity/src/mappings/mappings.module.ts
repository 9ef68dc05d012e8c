import { Module } from '@nestjs/common';
import { HoldingsModule } from '../holdings/holdings.module';
import { MappingsController } from './mappings.controller';

@Module({ imports: [HoldingsModule], controllers: [MappingsController] })
export class MappingsModule {}
