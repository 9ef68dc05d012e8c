import { Module } from '@nestjs/common';
import { AbilitiesModule } from '../abilities/abilities.module';
import { HoldingsModule } from '../holdings/holdings.module';
import { CentresController } from './centres.controller';
import { ServiceAccountsController } from './service-accounts.controller';
import { TokenController } from './token.controller';

@Module({
  imports: [AbilitiesModule, HoldingsModule],
  controllers: [CentresController, ServiceAccountsController, TokenController],
})
export class ClientsModule {}
