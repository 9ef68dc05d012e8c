import { Module } from '@nestjs/common';
import { FiguresController } from './figures.controller';
import { Milestones } from './milestones';

@Module({ controllers: [FiguresController, Milestones] })
export class FiguresModule {}
