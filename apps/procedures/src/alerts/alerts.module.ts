import { MailModule } from '@beatbox/platform';
import { Module } from '@nestjs/common';
import { AlertGauges } from './alert-gauges';
import { Alerts } from './alerts';

@Module({ imports: [MailModule], providers: [Alerts, AlertGauges] })
export class AlertsModule {}
