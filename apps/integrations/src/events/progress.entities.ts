import { procedureChanged } from '@beatbox/contracts';
import { storedJson } from '@beatbox/platform';
import { defineEntity, p } from '@mikro-orm/postgresql';

/** How far one procedure's public events have got. */
export const PublishedEntity = defineEntity({
  name: 'Published',
  tableName: 'published',
  properties: {
    procedureId: p.uuid().primary(),
    sequence: p.integer().default(0),
    reportVersion: p.integer().default(0),
    /** The changes that were given up on. Each is still published if it comes. */
    skipped: p.array(Number).columnType('int[]').defaultRaw("'{}'"),
  },
});

/** A change that came before an earlier one, and waits for it. */
export const HeldChangeEntity = defineEntity({
  name: 'HeldChange',
  tableName: 'held_changes',
  properties: {
    procedureId: p.uuid().primary(),
    sequence: p.integer().primary(),
    eventId: p.uuid().fieldName('fact_id'),
    change: storedJson(procedureChanged.data),
    heldAt: p.datetime().defaultRaw('now()'),
  },
});
