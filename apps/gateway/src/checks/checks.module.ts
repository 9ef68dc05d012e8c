import { Module } from '@nestjs/common';
import { AccessModule } from '../access/access.module';
import { Checks } from './checks';

@Module({ imports: [AccessModule], providers: [Checks] })
export class ChecksModule {}
