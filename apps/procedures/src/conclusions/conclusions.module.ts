import { MailModule } from '@beatbox/platform';
import { Module } from '@nestjs/common';
import { LifecycleModule } from '../lifecycle/lifecycle.module';
import { ConclusionsController } from './conclusions.controller';

@Module({ imports: [LifecycleModule, MailModule], controllers: [ConclusionsController] })
export class ConclusionsModule {}
