import { Module } from '@nestjs/common';
import { CentreJobsController } from './centre-jobs.controller';

@Module({ controllers: [CentreJobsController] })
export class CentresModule {}
