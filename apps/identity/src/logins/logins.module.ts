import { Module } from '@nestjs/common';
import { AbilitiesModule } from '../abilities/abilities.module';
import { LoginsController } from './logins.controller';
import { OwnLoginsController } from './own-logins.controller';
import { TokenIssuer } from './token-issuer';

@Module({
  imports: [AbilitiesModule],
  controllers: [LoginsController, OwnLoginsController],
  providers: [TokenIssuer],
  exports: [TokenIssuer],
})
export class LoginsModule {}
