import { z } from 'zod';
import { Actor, Flag, Id, IdParams, Instant, line, Moment, pageOf, paging, paragraphs, route, UnitPath } from '../core';
import { Ownership } from '../identity/agents';
import { TestCodeTable } from './orders';

const Channel = z.enum(['hl7', 'dicom', 'folder']);

export const ConnectorState = z.strictObject({
  channels: z.array(Channel).max(3),
  spooled: z.int().min(0).describe('Messages and recordings that it has yet to pass on'),
  fault: line(500).nullable().describe('What holds them up'),
  senders: z.array(z.strictObject({ channel: Channel, name: line(200), lastHeardAt: Moment })).max(100),
});

export const Connector = z
  .object({
    id: Id,
    labId: Id,
    name: z.string(),
    account: Actor,
    ownership: Ownership.nullable().describe('That of its service account. Null if it runs as a person'),
    lastHeardAt: Instant,
    ...ConnectorState.shape,
  })
  .meta({ id: 'Connector' });
export type Connector = z.infer<typeof Connector>;

export const checkIn = route('procedures.check-in', 'POST /connectors/check-in', {
  summary: "Say that a connector is running, and read its lab's settings",
  access: 'create:procedure',
  // It comes every few seconds and names no patient, so it stays out of the audit trail.
  effect: 'lookup',
  body: ConnectorState.extend({ labId: Id, name: line(100) }),
  reply: TestCodeTable.extend({ timeZone: z.string(), retries: z.int().describe('Its held messages to try again') }),
});

export const listConnectors = route('procedures.list-connectors', 'GET /connectors', {
  summary: 'List connectors, with when each was last heard from',
  access: 'create:procedure',
  effect: 'lookup',
  query: z.strictObject({ ...paging, labId: Id.optional() }),
  reply: pageOf(Connector),
});

export const HeldStatus = z.enum(['waiting', 'retrying', 'applied', 'dismissed']);
export type HeldStatus = z.infer<typeof HeldStatus>;

export const HeldContent = z.strictObject({
  kind: z.enum(['merge', 'identity', 'refused']),
  reason: paragraphs(2000),
  subject: line(500).describe('Whom the message names'),
  placerNumbers: z.array(line(200)).max(100),
  patientIds: z.array(Id).max(10).describe('The records that it concerns. In a merge, the one to be retired is first'),
  message: z.string().max(65_536).describe('The segments that the connector reads'),
});

export const HeldMessage = z
  .object({
    ...{ id: Id, labId: Id, unitPath: UnitPath, status: HeldStatus, digest: z.string() },
    ...HeldContent.shape,
    heldBy: Actor,
    settledBy: Actor.nullable(),
    receivedAt: Instant,
  })
  .meta({ id: 'HeldMessage' });
export type HeldMessage = z.infer<typeof HeldMessage>;

export const holdMessage = route('procedures.hold-message', 'POST /held-messages', {
  summary: "Leave a hospital's message for a person",
  description: 'The same `digest` again is the same item, which waits again if it was being retried.',
  access: 'create:patient',
  body: HeldContent.extend({ labId: Id, digest: z.string().regex(/^[0-9a-f]{64}$/) }),
  reply: HeldMessage,
  status: 201,
});

export const listHeldMessages = route('procedures.list-held-messages', 'GET /held-messages', {
  summary: 'List the messages that wait for a person or are being retried, oldest first',
  access: 'view:patient',
  query: z.strictObject({
    ...paging,
    labId: Id.optional(),
    status: HeldStatus.optional(),
    mine: Flag.optional().describe('Only those that the caller left'),
  }),
  reply: pageOf(HeldMessage),
});

export const getHeldMessage = route('procedures.get-held-message', 'GET /held-messages/{id}', {
  summary: 'Read a held message',
  access: 'view:patient',
  params: IdParams,
  reply: HeldMessage,
});

export const settleHeldMessage = route('procedures.settle-held-message', 'PATCH /held-messages/{id}', {
  summary: 'Dismiss a held message, or have its connector try it again',
  access: 'edit:patient',
  params: IdParams,
  body: z.strictObject({ status: HeldStatus.exclude(['waiting']).describe('`applied` is for whoever left it') }),
  reply: HeldMessage,
});
