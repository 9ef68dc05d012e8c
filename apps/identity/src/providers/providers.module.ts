import { AddressRule } from '@beatbox/platform';
import { Module } from '@nestjs/common';
import { HoldingsModule } from '../holdings/holdings.module';
import { ProvidersController } from './providers.controller';
import { RelyingParty } from './relying-party';

@Module({
  imports: [HoldingsModule],
  controllers: [ProvidersController],
  providers: [AddressRule, RelyingParty],
  exports: [RelyingParty],
})
export class ProvidersModule {}
