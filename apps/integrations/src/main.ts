import { runService } from '@beatbox/platform';
import { DeliveriesModule } from './deliveries/deliveries.module';
import { EventsModule } from './events/events.module';
import { FhirModule } from './fhir/fhir.module';
import { Hl7Module } from './hl7/hl7.module';
import { MergesModule } from './merges/merges.module';
import { schema } from './schema';
import { WebhooksModule } from './webhooks/webhooks.module';

await runService({
  ...schema,
  modules: [EventsModule, MergesModule, DeliveriesModule, WebhooksModule, Hl7Module, FhirModule],
});
