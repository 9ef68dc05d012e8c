import { Module } from '@nestjs/common';
import { LinksController } from './links.controller';
import { MergesController } from './merges.controller';
import { Joins } from './joins';

@Module({ controllers: [MergesController, LinksController], providers: [Joins] })
export class MergesModule {}
