import { MailModule } from '@beatbox/platform';
import { Module } from '@nestjs/common';
import { HoldingsModule } from '../holdings/holdings.module';
import { Announcer } from './announcer';
import { ApprovalsController } from './approvals.controller';
import { ApprovalPolicyController } from './policy.controller';

@Module({
  imports: [HoldingsModule, MailModule],
  controllers: [ApprovalsController, ApprovalPolicyController],
  providers: [Announcer],
})
export class ApprovalsModule {}
