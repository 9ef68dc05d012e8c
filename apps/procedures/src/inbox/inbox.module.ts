import { Module } from '@nestjs/common';
import { EnrolmentModule } from '../enrolment/enrolment.module';
import { OrdersModule } from '../orders/orders.module';
import { RecordingsModule } from '../recordings/recordings.module';
import { Filing } from './filing';
import { InboxController } from './inbox.controller';
import { LikelyMatches } from './likely-matches';

@Module({
  imports: [EnrolmentModule, OrdersModule, RecordingsModule],
  controllers: [InboxController],
  providers: [Filing, LikelyMatches],
})
export class InboxModule {}
