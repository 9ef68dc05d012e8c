import type { ServiceSchema } from '@beatbox/platform';
import { DeliveryEntity, RecipientEntity } from './deliveries/delivery.entity';
import { DestinationEntity } from './destinations/destination.entity';
import { HeldChangeEntity, PublishedEntity } from './events/progress.entities';
import * as migrations from './migrations';

export const schema: ServiceSchema = {
  service: 'integrations',
  entities: [DestinationEntity, DeliveryEntity, RecipientEntity, PublishedEntity, HeldChangeEntity],
  migrations: Object.values(migrations),
};
