import { MailModule } from '@beatbox/platform';
import { Module } from '@nestjs/common';
import { PasswordsController } from './passwords.controller';
import { ResetsController } from './resets.controller';

@Module({ imports: [MailModule], controllers: [PasswordsController, ResetsController] })
export class PasswordsModule {}
