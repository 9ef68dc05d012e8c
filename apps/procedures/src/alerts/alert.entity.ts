import type { Acknowledgeable } from '@beatbox/contracts';
import { defineEntity, p } from '@mikro-orm/postgresql';

export const AlertEntity = defineEntity({
  name: 'Alert',
  tableName: 'alerts',
  properties: {
    procedureId: p.uuid().primary(),
    kind: p.text().$type<Acknowledgeable>().primary(),
    dueAt: p.datetime(),
    isReminder: p.boolean(),
    raisedAt: p.datetime().defaultRaw('now()'),
  },
});
