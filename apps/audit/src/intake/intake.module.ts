import { Module } from '@nestjs/common';
import { ChainModule } from '../chain/chain.module';
import { Intake } from './intake';

@Module({ imports: [ChainModule], providers: [Intake] })
export class IntakeModule {}
