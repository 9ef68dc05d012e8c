import { Module } from '@nestjs/common';
import { Units } from './units';

@Module({ providers: [Units], exports: [Units] })
export class HoldingsModule {}
