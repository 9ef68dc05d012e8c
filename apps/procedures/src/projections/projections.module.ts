import { Module } from '@nestjs/common';
import { Projections } from './projections';
import { RebuildController } from './rebuild.controller';

@Module({ controllers: [RebuildController], providers: [Projections] })
export class ProjectionsModule {}
