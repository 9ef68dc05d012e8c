import { z } from 'zod';
import {
  Actor,
  Download,
  Flag,
  Id,
  IdParams,
  Instant,
  jsonField,
  pageOf,
  paging,
  paragraphs,
  PressureColumns,
  route,
} from '../core';
import { SuppliedFindings } from '../findings';
import { VIEW_PROCEDURE } from './kinds';
import { accessTo } from './lifecycle';
import { Procedure, RawFile, RecordingSummary } from './procedure';

const MEGABYTE = 2 ** 20;
const FileParams = IdParams.extend({ fileId: Id });
const TimeOfDay = z.iso.time({ precision: -1, error: 'Expected a time of day, such as 22:30' });

export const RecordingFields = z
  .strictObject({
    overrideReason: paragraphs(1000).describe(
      'Why the recording is right, although the wrong-patient guard refused it',
    ),
    replaceReason: paragraphs(1000).describe(
      'Replaces the recording of an unsigned procedure, and clears its findings',
    ),
    dateOrder: z.enum(['dmy', 'mdy']).describe('ABP: how to read a date such as 03/04/2025'),
    columns: jsonField(PressureColumns).describe('ABP: the headings of columns that are not recognised, as JSON'),
    sleepTime: TimeOfDay.describe("ABP: when the patient's diary says that they went to sleep"),
    wakeTime: TimeOfDay.describe("ABP: when the patient's diary says that they woke"),
  })
  .partial()
  .refine(({ sleepTime, wakeTime }) => (sleepTime ? wakeTime && wakeTime !== sleepTime : !wakeTime), {
    path: ['wakeTime'],
    message: 'A diary needs both sleepTime and wakeTime, and they must differ',
  });
export type RecordingFields = z.infer<typeof RecordingFields>;

export const RECORDING_LIMITS = { maxBytes: 4096 * MEGABYTE, maxFiles: 100 } as const;

export const uploadRecording = route('procedures.recording', 'POST /procedures/{id}/recording', {
  summary: 'Upload the files of a recording, or a zip of them',
  access: accessTo('recording'),
  params: IdParams,
  body: RecordingFields,
  upload: RECORDING_LIMITS,
  reply: Procedure,
  deadlineMs: 15 * 60_000,
});

export const moveRecording = route('procedures.move-recording', 'POST /procedures/{id}/move-recording', {
  summary: "Move an unsigned procedure's recording to another patient of its lab",
  description: 'Answers with the procedure that now has it. This one is `enrolled` again.',
  access: accessTo('move-recording'),
  params: IdParams,
  body: z.strictObject({
    patientId: Id,
    procedureId: Id.optional().describe('Their enrolled procedure of the same type. Without it, they are enrolled'),
    reason: paragraphs(1000),
    overrideReason: RecordingFields.shape.overrideReason,
    version: z.int().min(0).optional(),
  }),
  reply: Procedure,
});

export const downloadRawData = route('procedures.download-raw-data', 'GET /procedures/{id}/raw-data/{fileId}', {
  summary: 'Download one file of the recording, exactly as it was uploaded',
  description: "The procedure's `recording.files` gives the ids, as do those of its replaced recordings.",
  access: accessTo('download-raw-data'),
  params: FileParams,
  produces: ['application/octet-stream'],
  reply: Download,
});

export const listReplacedRecordings = route(
  'procedures.list-replaced-recordings',
  'GET /procedures/{id}/replaced-recordings',
  {
    summary: 'List the recordings that a procedure had before, oldest first',
    description: 'One that was moved to another procedure, or that is now on another patient, is not listed.',
    access: accessTo('download-raw-data'),
    params: IdParams,
    query: z.strictObject(paging),
    reply: pageOf(RecordingSummary.extend({ id: Id })),
  },
);

export const submitAnalysis = route('procedures.analysis', 'POST /procedures/{id}/analysis', {
  summary: "Attach the lab's own analysis of a Holter recording: a PDF, and findings as JSON",
  access: accessTo('analysis'),
  params: IdParams,
  body: z.strictObject({ findings: jsonField(SuppliedFindings).optional() }),
  upload: { maxBytes: 25 * MEGABYTE, maxFiles: 1 },
  reply: Procedure,
  deadlineMs: 120_000,
});

export const DocumentKind = z.enum(['patient-diary', 'referral', 'other']);
export const DOCUMENT_TYPES = ['application/pdf', 'image/png', 'image/jpeg'] as const;

export const SupportDocument = RawFile.extend({
  kind: DocumentKind,
  contentType: z.enum(DOCUMENT_TYPES),
  uploadedBy: Actor,
  uploadedAt: Instant,
  withdrawnBy: Actor.nullable(),
  withdrawnAt: Instant.nullable(),
}).meta({ id: 'SupportDocument' });
export type SupportDocument = z.infer<typeof SupportDocument>;

export const uploadDocument = route('procedures.upload-document', 'POST /procedures/{id}/documents', {
  summary: 'Attach a support document: PDF, PNG or JPEG',
  access: accessTo('upload-document'),
  params: IdParams,
  body: z.strictObject({ kind: DocumentKind.default('other') }),
  upload: { maxBytes: 25 * MEGABYTE, maxFiles: 1 },
  reply: SupportDocument,
  status: 201,
});

export const listDocuments = route('procedures.list-documents', 'GET /procedures/{id}/documents', {
  summary: "List a procedure's support documents, of which it may have 100",
  access: VIEW_PROCEDURE,
  params: IdParams,
  query: z.strictObject({ includeWithdrawn: Flag.optional() }),
  reply: pageOf(SupportDocument),
});

export const downloadDocument = route('procedures.download-document', 'GET /procedures/{id}/documents/{fileId}', {
  summary: 'Download a support document',
  access: accessTo('download-document'),
  params: FileParams,
  produces: DOCUMENT_TYPES,
  reply: Download,
});

export const deleteDocument = route('procedures.delete-document', 'DELETE /procedures/{id}/documents/{fileId}', {
  summary: 'Remove a support document',
  description:
    'Once a report was signed, the document is withdrawn instead: it leaves the list, and can still be downloaded.',
  access: accessTo('delete-document'),
  params: FileParams,
});
