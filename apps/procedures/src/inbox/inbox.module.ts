import { MailModule } from '@beatbox/platform';
import { Module } from '@nestjs/common';
import { AlertsModule } from '../alerts/alerts.module';
import { EnrolmentModule } from '../enrolment/enrolment.module';
import { LifecycleModule } from '../lifecycle/lifecycle.module';
import { OrdersModule } from '../orders/orders.module';
import { RecordingsModule } from '../recordings/recordings.module';
import { Filing } from './filing';
import { InboxAlerts } from './inbox-alerts';
import { InboxController } from './inbox.controller';
import { LikelyMatches } from './likely-matches';

@Module({
  imports: [AlertsModule, EnrolmentModule, LifecycleModule, MailModule, OrdersModule, RecordingsModule],
  controllers: [InboxController],
  providers: [Filing, InboxAlerts, LikelyMatches],
})
export class InboxModule {}
