import { Module } from '@nestjs/common';
import { StudiesController } from './studies.controller';
import { WorklistController } from './worklist.controller';

@Module({ controllers: [WorklistController, StudiesController] })
export class WorklistModule {}
