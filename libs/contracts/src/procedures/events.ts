import { z } from 'zod';
import { Actor, domainEvent, gatheredEvent, Id, Instant, StoredFile, UnitPath } from '../core';
import { RateLimits, TriageThresholds } from '../findings';
import { ProcedureStatus, ProcedureType } from './kinds';
import { ReportContent } from './report-content';

/** One for each entry in a procedure's history, with the procedure as it then stood. */
export const ProcedureChange = z.object({
  procedureId: Id,
  /** Counts a procedure's events from 1, with no gaps. */
  sequence: z.int(),
  action: z.string(),
  at: Instant,
  actor: Actor.nullable(),
  type: ProcedureType,
  unitPath: UnitPath,
  patientId: Id,
  previousPatientId: Id.optional(),
  deviceId: Id.nullable(),
  previousStatus: ProcedureStatus.nullable(),
  status: ProcedureStatus,
  urgent: z.boolean(),
  /** The send whose answer is awaited, if any. */
  sendId: Id.nullable(),
  /** The number of the latest signed report, or 0. */
  reportVersion: z.int(),
  /** Whether its public event has gone ahead of it. */
  published: z.boolean().optional(),
});
export type ProcedureChange = z.infer<typeof ProcedureChange>;

/** A change of status or recorder, or any change while an analysis is awaited. */
export const procedureChanged = domainEvent('procedures.changed', ProcedureChange);

/** Every other change, which only integrations needs. Its `id` is that of its public event. */
export const procedureUpdated = gatheredEvent('procedures.updated', ProcedureChange.extend({ id: Id }));

export const analysisRequested = domainEvent(
  'procedures.analysis-requested',
  z.object({
    procedureId: Id,
    /** That of the change which made this send. */
    sequence: z.int(),
    sendId: Id,
    unitPath: UnitPath,
    patientId: Id,
    /** Null for the built-in centre. */
    centreId: Id.nullable(),
    urgent: z.boolean(),
    /** As they were uploaded. */
    rawFiles: z.array(StoredFile),
    /** The files that hold samples. */
    files: z.array(StoredFile),
    startedAt: Instant.nullable(),
    timeZone: z.string(),
    rateLimits: RateLimits,
    triageThresholds: TriageThresholds.optional(),
  }),
);

/** A report was signed, or reissued after a correction. Its content has a signature. */
export const reportSigned = domainEvent('procedures.report-signed', ReportContent);
