import { Actor } from '@beatbox/contracts';
import { storedJson } from '@beatbox/platform';
import { defineEntity, p } from '@mikro-orm/postgresql';

/** Its rows never change. */
export const ConclusionEntity = defineEntity({
  name: 'Conclusion',
  tableName: 'conclusions',
  properties: {
    procedureId: p.uuid().primary(),
    version: p.integer().primary(),
    text: p.text(),
    author: storedJson(Actor),
    at: p.datetime(3),
  },
});
