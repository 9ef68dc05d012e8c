import { z } from 'zod';
import { Flag, Id, IdParams, Instant, Moment, pageOf, paging, route, UnitPath } from '../core';
import { DestinationKind } from './destinations';
import { SentEvent } from './merge-event';

const access = 'manage:integration';

export const DeliveryStatus = z.enum(['pending', 'delivered', 'failed']).meta({ id: 'DeliveryStatus' });
export type DeliveryStatus = z.infer<typeof DeliveryStatus>;

export const DeliveryAttempt = z
  .object({
    at: Instant,
    delivered: z.boolean(),
    result: z.string().describe('Such as `HTTP 500` or `ACK AA`. Nothing else of an answer is kept'),
    durationMs: z.int(),
  })
  .meta({ id: 'DeliveryAttempt' });
export type DeliveryAttempt = z.infer<typeof DeliveryAttempt>;

export const Delivery = z
  .object({
    id: Id,
    destinationId: Id,
    kind: DestinationKind,
    unitPath: UnitPath,
    event: SentEvent,
    status: DeliveryStatus,
    attempts: z.array(DeliveryAttempt).describe('The latest 20, oldest first'),
    nextAttemptAt: Instant.nullable().describe('Null when finished, or waiting for an earlier event of the procedure'),
    createdAt: Instant,
  })
  .meta({ id: 'Delivery' });
export type Delivery = z.infer<typeof Delivery>;

export const listDeliveries = route('integrations.list-deliveries', 'GET /deliveries', {
  summary: 'Read the delivery log, newest first',
  access,
  query: z.strictObject({
    ...paging,
    destinationId: Id.optional(),
    procedureId: Id.optional(),
    status: DeliveryStatus.optional(),
    includeMerges: Flag.optional().describe('Also list the deliveries of merges of patients'),
  }),
  reply: pageOf(Delivery),
});

export const getDelivery = route('integrations.get-delivery', 'GET /deliveries/{id}', {
  summary: 'Read a delivery',
  access,
  params: IdParams,
  reply: Delivery,
});

export const replayDelivery = route('integrations.replay-delivery', 'POST /deliveries/{id}/replay', {
  summary: 'Send a delivery again, or try a pending one now',
  access,
  params: IdParams,
  reply: Delivery,
});

export const replayDeliveries = route('integrations.replay-deliveries', 'POST /deliveries/replay', {
  summary: "Send a destination's failed deliveries again",
  access,
  body: z.strictObject({
    destinationId: Id,
    since: Moment.optional(),
    includeDelivered: z.boolean().default(false).describe('For a receiver that lost what it had accepted'),
  }),
  reply: z.object({ replayed: z.int() }),
});
