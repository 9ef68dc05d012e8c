import { defineEntity, p } from '@mikro-orm/postgresql';

/** How many procedures lie at or below each unit, of any level. */
export const TallyEntity = defineEntity({
  name: 'Tally',
  tableName: 'tallies',
  properties: {
    unitId: p.uuid().primary(),
    type: p.text().primary(),
    status: p.text().primary(),
    unitPath: p.array().columnType('uuid[]'),
    count: p.integer(),
  },
});

/** A trigger adds these, so that two changes in one tenant never wait for each other. */
export const TallyChangeEntity = defineEntity({
  name: 'TallyChange',
  tableName: 'tally_changes',
  properties: {
    id: p.bigint('number').primary().generated('identity'),
    labPath: p.array().columnType('uuid[]'),
    type: p.text(),
    status: p.text(),
    count: p.integer(),
  },
});
