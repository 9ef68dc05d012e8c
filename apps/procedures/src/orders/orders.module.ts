import { Module } from '@nestjs/common';
import { EnrolmentModule } from '../enrolment/enrolment.module';
import { OrderEnroller } from './order-enroller';
import { OrdersController } from './orders.controller';
import { TestCodesController } from './test-codes.controller';

@Module({
  imports: [EnrolmentModule],
  controllers: [OrdersController, TestCodesController],
  providers: [OrderEnroller],
  exports: [OrderEnroller],
})
export class OrdersModule {}
