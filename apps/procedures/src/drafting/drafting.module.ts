import { Module } from '@nestjs/common';
import { DraftingController } from './drafting.controller';

@Module({ controllers: [DraftingController] })
export class DraftingModule {}
