import { Module } from '@nestjs/common';
import { ReadingController } from './reading.controller';
import { Studies } from './studies';

@Module({ controllers: [ReadingController], providers: [Studies], exports: [Studies] })
export class ReadingModule {}
