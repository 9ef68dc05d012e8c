import { Module } from '@nestjs/common';
import { LifecycleModule } from '../lifecycle/lifecycle.module';
import { Editor } from './editor';
import { EditsController } from './edits.controller';

@Module({ imports: [LifecycleModule], controllers: [EditsController], providers: [Editor] })
export class EditsModule {}
