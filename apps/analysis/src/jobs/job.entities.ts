import { analysisRequested } from '@beatbox/contracts';
import { storedJson, typedTables } from '@beatbox/platform';
import { defineEntity, p } from '@mikro-orm/postgresql';

/** The send that each procedure is waiting on, as of its latest event. A job counts only while it is named here. */
export const AwaitedSendEntity = defineEntity({
  name: 'AwaitedSend',
  tableName: 'awaited_sends',
  properties: {
    procedureId: p.uuid().primary(),
    sequence: p.integer(),
    sendId: p.uuid().nullable(),
    urgent: p.boolean(),
    /** That of the last send that was queued. A send comes twice, and the second time may follow its answer. */
    queuedSequence: p.integer().default(0),
  },
});

export const JobEntity = defineEntity({
  name: 'Job',
  tableName: 'jobs',
  properties: {
    id: p.uuid().primary(),
    /** Null for the built-in centre. */
    centreId: p.uuid().nullable(),
    request: storedJson(analysisRequested.data),
    traceparent: p.text().nullable(),
    sentAt: p.datetime(3),
    claims: p.integer().default(0),
    leaseEndsAt: p.datetime(3).default('2000-01-01 00:00:00+00'),
  },
});

/** When a centre last took a job of a tenant. The built-in centre has the nil UUID. */
export const TurnEntity = defineEntity({
  name: 'Turn',
  tableName: 'turns',
  properties: { centreId: p.uuid().primary(), tenantId: p.uuid().primary(), takenAt: p.datetime() },
});

export const tables = typedTables(JobEntity, AwaitedSendEntity, TurnEntity);
