import {
  DeliveryAttempt,
  type DeliveryStatus,
  type DestinationKind,
  type ProcedureType,
  SentEvent,
} from '@beatbox/contracts';
import { storedJson } from '@beatbox/platform';
import { defineEntity, p } from '@mikro-orm/postgresql';
import { z } from 'zod';

export const DeliveryEntity = defineEntity({
  name: 'Delivery',
  tableName: 'deliveries',
  properties: {
    id: p.uuid().primary().defaultRaw('gen_random_uuid()'),
    destinationId: p.uuid(),
    kind: p.text().$type<DestinationKind>(),
    unitPath: p.array().columnType('uuid[]'),
    /** The event's subject, whose deliveries keep their order: for a merge, the duplicate. */
    procedureId: p.uuid(),
    /** Null for a merge. */
    procedureType: p.text().$type<ProcedureType>().nullable(),
    sequence: p.integer(),
    event: storedJson(SentEvent).columnType('json'),
    status: p.text().$type<DeliveryStatus>().default('pending'),
    failures: p.integer().default(0),
    attempts: storedJson(z.array(DeliveryAttempt)).defaultRaw("'[]'"),
    dueAt: p.datetime(3).nullable(),
    claimedUntil: p.datetime(3).nullable(),
    createdAt: p.datetime(3).defaultRaw('clock_timestamp()'),
  },
});

/** A destination that was sent a procedure's result. It outlasts the log, because a report can be withdrawn years later. */
export const RecipientEntity = defineEntity({
  name: 'Recipient',
  tableName: 'recipients',
  properties: { procedureId: p.uuid().primary(), destinationId: p.uuid().primary() },
});
