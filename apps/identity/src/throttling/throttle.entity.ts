import { defineEntity, p } from '@mikro-orm/postgresql';

export const ThrottleEntity = defineEntity({
  name: 'Throttle',
  tableName: 'throttles',
  properties: { subject: p.text().primary(), kind: p.text().primary(), clearAt: p.datetime() },
});
