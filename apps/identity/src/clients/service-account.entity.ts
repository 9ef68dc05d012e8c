import { defineEntity, p } from '@mikro-orm/postgresql';

/** Its name, status and holdings are those of the user with the same id. */
export const ServiceAccountEntity = defineEntity({
  name: 'ServiceAccount',
  tableName: 'service_accounts',
  properties: { id: p.uuid().primary(), unitPath: p.array().columnType('uuid[]') },
});
