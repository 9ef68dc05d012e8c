import { MailModule } from '@beatbox/platform';
import { Module } from '@nestjs/common';
import { HoldingsModule } from '../holdings/holdings.module';
import { InvitationsController } from './invitations.controller';
import { InvitationLinks } from './links';

@Module({ imports: [HoldingsModule, MailModule], controllers: [InvitationsController], providers: [InvitationLinks] })
export class InvitationsModule {}
