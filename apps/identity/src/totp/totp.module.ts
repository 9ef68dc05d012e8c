import { MailModule } from '@beatbox/platform';
import { Module } from '@nestjs/common';
import { TotpController } from './totp.controller';

@Module({ imports: [MailModule], controllers: [TotpController] })
export class TotpModule {}
