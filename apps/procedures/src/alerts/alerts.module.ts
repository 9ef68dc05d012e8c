import { MailModule } from '@beatbox/platform';
import { Module } from '@nestjs/common';
import { AlertGauges } from './alert-gauges';
import { Alerts } from './alerts';
import { Recipients } from './recipients';

@Module({ imports: [MailModule], providers: [Alerts, AlertGauges, Recipients], exports: [Recipients] })
export class AlertsModule {}
