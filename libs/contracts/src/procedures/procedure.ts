import { z } from 'zod';
import { Actor, Id, Instant, PressureColumns, StatedIdentity, UnitPath } from '../core';
import { HolterSuggestion, Triage } from '../findings';
import { ProcedureStatus, ProcedureType } from './kinds';
import { LIFECYCLE } from './lifecycle';
import { Notice, ReportContent } from './report-content';
import { StatusReason } from './status-reason';

export const ActionName = z.enum([...new Set(LIFECYCLE.map(({ action }) => action))]).meta({ id: 'ProcedureAction' });

export const Acknowledgeable = z.enum(['immediate-attention', 'repeat', 'critical']);
export type Acknowledgeable = z.infer<typeof Acknowledgeable>;

/** A row of the worklist. */
export const ProcedureSummary = z
  .object({
    id: Id,
    type: ProcedureType,
    status: ProcedureStatus,
    version: z.int().describe('Rises by one with every change'),
    labId: Id,
    labName: z.string(),
    unitPath: UnitPath,
    patientId: Id,
    patient: ReportContent.shape.patient,
    deviceId: Id.nullable(),
    urgent: z.boolean(),
    immediateAttention: z.boolean().describe('True until it is acknowledged'),
    unacknowledgedRepeat: z.boolean(),
    unacknowledgedCritical: z.boolean().describe('From a critical finding until it is acknowledged or edited away'),
    triage: Triage,
    editCount: z.int().describe('The requests of edits that stand. A new analysis drops them'),
    changedAfterReview: z.boolean().describe('The findings are no longer those that were reviewed'),
    suggestions: z.array(HolterSuggestion).describe('What the analysis found that deserves an early look'),
    awaitsReview: z.boolean().describe('Its lab requires a review before signing, and it has findings but none yet'),
    reviewer: Actor.nullable().describe('Who is asked for the open review, if anyone was named'),
    reportVersion: z.int().describe('The number of the latest signed report, or 0'),
    hookUpAt: Instant.nullable(),
    createdAt: Instant,
    updatedAt: Instant,
    allowedActions: z.array(ActionName).describe('What the caller may do to it now'),
  })
  .meta({ id: 'ProcedureSummary' });
export type ProcedureSummary = z.infer<typeof ProcedureSummary>;

export const RawFile = z
  .object({ id: Id, name: z.string(), size: z.int(), sha256: z.string() })
  .meta({ id: 'RawFile' });

export const RecordingSummary = z
  .object({
    format: z.string(),
    leads: z.array(z.string()),
    sampleRate: z.number().nullable(),
    durationSeconds: z.number().nullable(),
    startedAt: Instant.nullable().describe("By the recorder's clock, if the file has it"),
    synthetic: z.boolean(),
    columns: PressureColumns.optional().describe('Those of a blood pressure table that the upload named'),
    notices: z.array(Notice).optional().describe('What its reader forgave or doubts'),
    stated: StatedIdentity.optional(),
    uploadedAt: Instant,
    files: z.array(RawFile).describe('As they were uploaded'),
  })
  .meta({ id: 'RecordingSummary' });

export const Procedure = ProcedureSummary.extend({
  ...ReportContent.shape.details.omit({ device: true }).shape,
  plannedDurationHours: z.int().nullable(),
  device: z.object({ id: Id, model: z.string(), serialNumber: z.string() }).nullable(),
  repeatOf: Id.nullable(),
  order: ReportContent.shape.order,
  recording: RecordingSummary.nullable(),
  notices: z.array(Notice).describe('What whoever signs it should know, such as doubts about the recording'),
  analysisFailure: z.string().nullable().describe('Why the processing centre could not analyse it'),
  attentionNote: z.string().nullable().describe('Why it needs immediate attention, until that is acknowledged'),
  attentionSentTo: z
    .array(z.string())
    .nullable()
    .describe("Who was mailed of that: the lab's contacts, or else its admins"),
  statusReason: StatusReason.nullable(),
  review: z
    .object({ requestedBy: Actor.nullable().describe('Null when a correction called for it'), note: z.string() })
    .nullable(),
  conclusion: z.string().nullable().describe('Also null for a caller who may not open the report page'),
}).meta({ id: 'Procedure' });
export type Procedure = z.infer<typeof Procedure>;

export const ProcedureEvent = z
  .object({
    version: z.int().describe('The version of the procedure that this change made'),
    action: ActionName,
    at: Instant,
    actor: Actor.nullable().describe('Null for BeatBox itself'),
    from: ProcedureStatus.nullable(),
    to: ProcedureStatus,
    reason: z.string().nullable(),
    note: z.string().nullable(),
    detail: z.record(z.string(), z.string()),
  })
  .meta({ id: 'ProcedureEvent' });
export type ProcedureEvent = z.infer<typeof ProcedureEvent>;
