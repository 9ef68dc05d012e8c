import { Module } from '@nestjs/common';
import { Projections } from './projections';
import { RebuildController } from './rebuild.controller';

@Module({ controllers: [Projections, RebuildController] })
export class ProjectionsModule {}
