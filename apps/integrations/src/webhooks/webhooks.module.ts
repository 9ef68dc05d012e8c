import { Module } from '@nestjs/common';
import { DeliveriesModule } from '../deliveries/deliveries.module';
import { DestinationsModule } from '../destinations/destinations.module';
import { WebhookSender } from './webhook-sender';
import { WebhooksController } from './webhooks.controller';

@Module({
  imports: [DestinationsModule, DeliveriesModule],
  controllers: [WebhooksController],
  providers: [WebhookSender],
})
export class WebhooksModule {}
