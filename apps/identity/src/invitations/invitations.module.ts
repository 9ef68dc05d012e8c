import { MailModule } from '@beatbox/platform';
import { Module } from '@nestjs/common';
import { HoldingsModule } from '../holdings/holdings.module';
import { InvitationsController } from './invitations.controller';

@Module({ imports: [HoldingsModule, MailModule], controllers: [InvitationsController] })
export class InvitationsModule {}
