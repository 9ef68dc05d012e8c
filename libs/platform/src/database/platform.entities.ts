import { defineEntity, p } from '@mikro-orm/postgresql';

// Every service has these tables.

export const OutboxEntity = defineEntity({
  name: 'OutboxEntry',
  tableName: 'outbox',
  properties: {
    position: p.bigint('number').primary().generated('identity'),
    subject: p.text(),
    event: p.json().columnType('json'),
  },
});

export const InboxEntity = defineEntity({
  name: 'InboxEntry',
  tableName: 'inbox',
  properties: {
    consumer: p.text().primary(),
    eventId: p.uuid().primary(),
    handledAt: p.datetime().defaultRaw('now()'),
  },
});

export const IdempotentRequestEntity = defineEntity({
  name: 'IdempotentRequest',
  tableName: 'idempotent_requests',
  properties: {
    actorId: p.uuid().primary(),
    key: p.text().primary(),
    fingerprint: p.text(),
    sealedOutcome: p.text().nullable(),
    createdAt: p.datetime().defaultRaw('now()'),
  },
});

export const KeptFileEntity = defineEntity({
  name: 'KeptFile',
  tableName: 'kept_files',
  properties: { key: p.text().primary() },
});

export const OutgoingMailEntity = defineEntity({
  name: 'OutgoingMail',
  tableName: 'outgoing_mail',
  properties: {
    id: p.uuid().primary(),
    sealedMessage: p.text(),
    attempts: p.integer().default(0),
    dueAt: p.datetime().defaultRaw('now()'),
    createdAt: p.datetime().defaultRaw('now()'),
  },
});

export const PLATFORM_ENTITIES = [
  OutboxEntity,
  InboxEntity,
  IdempotentRequestEntity,
  KeptFileEntity,
  OutgoingMailEntity,
];
