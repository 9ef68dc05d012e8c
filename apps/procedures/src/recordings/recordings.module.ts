import { Module } from '@nestjs/common';
import { Inspector } from './inspector';
import { RecordingsController } from './recordings.controller';

@Module({ controllers: [RecordingsController], providers: [Inspector], exports: [Inspector] })
export class RecordingsModule {}
