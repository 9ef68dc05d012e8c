import { MailModule } from '@beatbox/platform';
import { Module } from '@nestjs/common';
import { LoginsModule } from '../logins/logins.module';
import { ProvidersModule } from '../providers/providers.module';
import { Admission } from './admission';
import { Linking } from './linking';
import { SsoController } from './sso.controller';

@Module({
  imports: [LoginsModule, MailModule, ProvidersModule],
  controllers: [SsoController],
  providers: [Admission, Linking],
})
export class SsoModule {}
