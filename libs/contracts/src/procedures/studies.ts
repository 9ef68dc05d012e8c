import { z } from 'zod';
import { Id, Instant, MAX_PAGE_SIZE, Moment, rpc } from '../core';
import { FindingsSummary } from '../findings';
import { ProcedureStatus, ProcedureType, VIEW_PROCEDURE, VIEW_REPORT_PAGE } from './kinds';
import { Procedure } from './procedure';
import { ReportContent, Signature } from './report-content';
import { StatusReason } from './status-reason';

// What FHIR shows of procedures, newest first and under the caller's rights. The asker audits those that it shows.

/** From a moment, and up to but not including another. */
export const Period = z.object({ from: z.iso.datetime().optional(), before: z.iso.datetime().optional() });
export type Period = z.infer<typeof Period>;

export const StudyKey = z.tuple([Moment, Id]);

const StudyQuery = z.object({
  ids: z.array(Id).max(2).describe('It must have each of these ids'),
  patientIds: z.array(Id).max(2).describe('Its patient must have each of these ids'),
  types: z.array(ProcedureType),
  updated: Period,
  startAt: StudyKey.optional().describe('The time of enrolment and the id of the first to give'),
  limit: z.int().min(1).max(MAX_PAGE_SIZE),
});
export type StudyQuery = z.infer<typeof StudyQuery>;

const Study = Procedure.pick({
  id: true,
  type: true,
  unitPath: true,
  labId: true,
  labName: true,
  patientId: true,
  patient: true,
  deviceId: true,
  order: true,
  version: true,
  createdAt: true,
  updatedAt: true,
});
export type Study = z.infer<typeof Study>;

export const Order = Study.extend({
  ...Procedure.pick({ status: true, urgent: true, immediateAttention: true, hookUpAt: true, repeatOf: true }).shape,
  details: Procedure.pick({ indications: true, reason: true, referringDoctor: true, orderingClinician: true }),
});
export type Order = z.infer<typeof Order>;

export const listOrders = rpc('procedures.list-orders', {
  callers: ['integrations'],
  access: VIEW_PROCEDURE,
  input: StudyQuery.extend({ statuses: z.array(ProcedureStatus), enrolled: Period }),
  reply: z.array(Order),
});

/** A procedure with its latest signed report, which also gives the patient's identity. */
export const SignedStudy = Study.extend({
  recordedAt: Instant.nullable(),
  /** Neither the recording nor a hook-up has a time, so `recordedAt` is that of the upload. */
  untimed: z.boolean(),
  issuedAt: Instant,
  synthetic: z.boolean(),
  findings: FindingsSummary.nullable(),
  conclusion: ReportContent.shape.conclusion,
  signature: Signature,
  withdrawal: StatusReason.nullable(),
  /** The patient is no longer as the report names them, and a doctor has yet to sign it again. */
  identityInDoubt: z.boolean().default(false),
  attentionNote: z.string().nullable(),
});
export type SignedStudy = z.infer<typeof SignedStudy>;

export const listSignedStudies = rpc('procedures.list-signed-studies', {
  callers: ['integrations'],
  access: VIEW_REPORT_PAGE,
  input: StudyQuery.extend({
    basedOn: Id.optional().describe('Its order, or itself'),
    amended: z.array(z.boolean()).max(2),
    withdrawn: z.boolean().default(false),
    identityInDoubt: z.boolean().default(false),
    recorded: Period,
    signed: Period,
  }),
  reply: z.array(SignedStudy),
});
