import { Module } from '@nestjs/common';
import { Chain } from './chain';
import { VerifyController } from './verify.controller';

@Module({ controllers: [VerifyController], providers: [Chain], exports: [Chain] })
export class ChainModule {}
