import { Module } from '@nestjs/common';
import { Exports } from './exports';

@Module({ providers: [Exports] })
export class ExportsModule {}
