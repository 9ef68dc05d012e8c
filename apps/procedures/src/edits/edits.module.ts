import { Module } from '@nestjs/common';
import { Editor } from './editor';
import { EditsController } from './edits.controller';

@Module({ controllers: [EditsController], providers: [Editor] })
export class EditsModule {}
