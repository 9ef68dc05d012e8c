import { z } from 'zod';
import {
  Actor,
  Download,
  Id,
  IdParams,
  Instant,
  line,
  pageOf,
  paging,
  paragraphs,
  route,
  StatedIdentity,
  UnitPath,
} from '../core';
import { ProcedureType, VIEW_PROCEDURE } from './kinds';
import { accessTo } from './lifecycle';
import { Procedure, RawFile } from './procedure';
import { ReportContent } from './report-content';
import { RECORDING_LIMITS, RecordingFields } from './uploads';

export const InboxStatus = z.enum(['waiting', 'filed', 'discarded']).meta({ id: 'InboxStatus' });
export type InboxStatus = z.infer<typeof InboxStatus>;

export const LikelyMatch = z
  .object({
    patient: ReportContent.shape.patient,
    type: ProcedureType,
    orderId: Id.nullable(),
    accessionNumber: z.string().nullable(),
    procedureId: Id.nullable().describe('Enrolled, and waiting for its recording'),
    agrees: z.array(z.enum(['order-number', 'record-number', 'birth-date', 'name', 'device'])),
  })
  .meta({ id: 'LikelyMatch' });
export type LikelyMatch = z.infer<typeof LikelyMatch>;

export const InboxItem = z
  .object({
    id: Id,
    labId: Id,
    unitPath: UnitPath,
    status: InboxStatus,
    type: ProcedureType.describe('Until it is filed, what it looks like'),
    source: z.string().nullable(),
    files: z.array(RawFile),
    format: z.string().nullable().describe('Null if it could not be read'),
    startedAt: Instant.nullable(),
    stated: StatedIdentity,
    reason: z.string().nullable().describe('Why it waits, or why it was discarded'),
    likelyMatches: z.array(LikelyMatch).describe('For one that waits, up to 5, the best first'),
    procedureId: Id.nullable(),
    settledBy: Actor.nullable(),
    receivedAt: Instant,
  })
  .meta({ id: 'InboxItem' });
export type InboxItem = z.infer<typeof InboxItem>;

const access = accessTo('recording');
const deadlineMs = 15 * 60_000;

export const addToInbox = route('procedures.add-to-inbox', 'POST /inbox', {
  summary: 'Upload a recording without naming its procedure',
  description:
    'It is filed if its accession number, or its record number and birth date, match one open order. ' +
    'Otherwise it waits, even if it cannot be read. The same files again are the same item.',
  access,
  body: z.strictObject({ labId: Id, source: line(200).optional().describe('Such as the name of the cart') }),
  upload: RECORDING_LIMITS,
  reply: InboxItem,
  status: 201,
  deadlineMs,
});

export const listInbox = route('procedures.list-inbox', 'GET /inbox', {
  summary: 'List the recordings that wait for a person, newest first',
  access: VIEW_PROCEDURE,
  query: z.strictObject({ ...paging, labId: Id.optional(), status: InboxStatus.default('waiting') }),
  reply: pageOf(InboxItem),
  deadlineMs: 30_000,
});

export const getInboxItem = route('procedures.get-inbox-item', 'GET /inbox/{id}', {
  summary: 'Read an item of the inbox',
  access: VIEW_PROCEDURE,
  params: IdParams,
  reply: InboxItem,
});

export const downloadInboxFile = route('procedures.download-inbox-file', 'GET /inbox/{id}/files/{fileId}', {
  summary: 'Download a file of the inbox, exactly as it came',
  access: accessTo('download-raw-data'),
  params: IdParams.extend({ fileId: Id }),
  produces: ['application/octet-stream'],
  reply: Download,
});

const { overrideReason, dateOrder, columns } = RecordingFields.shape;

export const assignInboxItem = route('procedures.assign-inbox-item', 'POST /inbox/{id}/assign', {
  summary: 'File a waiting or discarded recording',
  description: 'Name an order, an enrolled procedure, or a patient to enrol. The wrong-patient guard applies.',
  access,
  params: IdParams,
  body: z
    .strictObject({
      ...{ orderId: Id, procedureId: Id, patientId: Id },
      type: ProcedureType.describe("With a patient. By default the item's"),
      deviceId: Id.describe('To enrol a Holter'),
      ...{ overrideReason, dateOrder, columns },
    })
    .partial()
    .superRefine((body, context) => {
      const given = (['orderId', 'procedureId', 'patientId'] as const).filter((name) => body[name]);
      const message = 'Give one of orderId, procedureId and patientId';
      if (given.length !== 1) context.addIssue({ code: 'custom', path: [given.at(0) ?? 'orderId'], message });
    }),
  reply: Procedure,
  deadlineMs,
});

export const discardInboxItem = route('procedures.discard-inbox-item', 'POST /inbox/{id}/discard', {
  summary: 'Take a recording off the list. Its files are kept',
  access,
  params: IdParams,
  body: z.strictObject({ reason: paragraphs(1000) }),
  reply: InboxItem,
});
