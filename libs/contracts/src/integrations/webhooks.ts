import { z } from 'zod';
import { Id, IdParams, Instant, line, pageOf, route } from '../core';
import { Destination, DestinationFields, DestinationQuery } from './destinations';
import { EventName } from './events';

const access = 'manage:integration';

/** The most of a receiver's Retry-After that is heeded. */
export const LONGEST_RETRY_AFTER_HOURS = 12;

export const WebhookContentType = z.enum(['application/json', 'application/cloudevents+json']);
export type WebhookContentType = z.infer<typeof WebhookContentType>;

const WebhookFields = DestinationFields.extend({
  url: line(2000).describe('https, at a public address, unless the operator allows its range'),
  events: z.array(EventName).min(1).max(EventName.options.length).nullable().optional().describe('By default, all'),
  contentType: WebhookContentType.optional().describe('By default, application/json. The body is the same in both'),
});

export const Webhook = Destination.extend({
  url: z.string(),
  events: z.array(EventName).nullable(),
  contentType: WebhookContentType,
  goneAt: Instant.nullable().describe(
    'When its receiver answered 410, which disabled it. Null once it is enabled again',
  ),
  heldUntil: Instant.nullable().describe("Nothing is sent until then, because of its receiver's Retry-After"),
  previousSecretExpiresAt: Instant.nullable().describe('Until then, a delivery is signed with the secret before too'),
}).meta({ id: 'Webhook' });
export type Webhook = z.infer<typeof Webhook>;

export const WebhookWithSecret = Webhook.extend({ secret: z.string().describe('Shown only this once') }).meta({
  id: 'WebhookWithSecret',
});
export type WebhookWithSecret = z.infer<typeof WebhookWithSecret>;

export const createWebhook = route('integrations.create-webhook', 'POST /webhooks', {
  summary: "Send a unit's procedure events to a URL",
  description: 'You must be able to view its types of procedure throughout the unit.',
  access,
  body: WebhookFields.extend({ unitId: Id }),
  reply: WebhookWithSecret,
  status: 201,
});

export const listWebhooks = route('integrations.list-webhooks', 'GET /webhooks', {
  summary: 'List the webhooks in reach',
  access,
  effect: 'lookup',
  query: DestinationQuery,
  reply: pageOf(Webhook),
});

export const getWebhook = route('integrations.get-webhook', 'GET /webhooks/{id}', {
  summary: 'Read a webhook',
  access,
  effect: 'lookup',
  params: IdParams,
  reply: Webhook,
});

export const editWebhook = route('integrations.edit-webhook', 'PATCH /webhooks/{id}', {
  summary: 'Change, pause or resume a webhook',
  description: 'Deliveries that wait for a retry are tried at once.',
  access,
  params: IdParams,
  body: WebhookFields.partial(),
  reply: Webhook,
});

export const deleteWebhook = route('integrations.delete-webhook', 'DELETE /webhooks/{id}', {
  summary: 'Delete a webhook, with its deliveries',
  access,
  params: IdParams,
});

export const rotateWebhookSecret = route('integrations.rotate-webhook-secret', 'POST /webhooks/{id}/rotate-secret', {
  summary: 'Give a webhook a new secret',
  access,
  params: IdParams,
  body: z.strictObject({
    overlapHours: z.int().min(0).max(168).default(24).describe('How long the secret before also signs'),
  }),
  reply: WebhookWithSecret,
});
