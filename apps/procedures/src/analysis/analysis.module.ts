import { Module } from '@nestjs/common';
import { RecordingsModule } from '../recordings/recordings.module';
import { AnalysisController } from './analysis.controller';

@Module({ imports: [RecordingsModule], controllers: [AnalysisController] })
export class AnalysisModule {}
