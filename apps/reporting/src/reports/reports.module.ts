import { Module } from '@nestjs/common';
import { Pdfs } from './pdfs';
import { ReportsController } from './reports.controller';

@Module({ controllers: [ReportsController], providers: [Pdfs] })
export class ReportsModule {}
