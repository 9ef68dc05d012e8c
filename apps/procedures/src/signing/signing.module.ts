import { Module } from '@nestjs/common';
import { LifecycleModule } from '../lifecycle/lifecycle.module';
import { SigningController } from './signing.controller';

@Module({ imports: [LifecycleModule], controllers: [SigningController] })
export class SigningModule {}
