import { Module } from '@nestjs/common';
import { ReadingModule } from '../reading/reading.module';
import { SignalController } from './signal.controller';

@Module({ imports: [ReadingModule], controllers: [SignalController] })
export class SignalModule {}
