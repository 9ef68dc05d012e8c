import { Module } from '@nestjs/common';
import { LifecycleModule } from '../lifecycle/lifecycle.module';
import { ReadingController } from './reading.controller';
import { SigningController } from './signing.controller';

@Module({ imports: [LifecycleModule], controllers: [SigningController, ReadingController] })
export class SigningModule {}
