import { z } from 'zod';
import { Actor, gatheredEvent, Id, Instant, UnitPath } from '../core';

export const AuditOutcome = z.enum(['success', 'refused']);

export const AuditEntry = z.object({
  at: Instant,
  actor: Actor.nullable().describe('Null for the system itself, and for a caller who was not signed in'),
  action: z.string(),
  outcome: AuditOutcome,
  unitPath: UnitPath.describe('Empty when the action concerned no single unit'),
  accountUnits: z
    .array(UnitPath)
    .describe('With an empty `unitPath`, the units of the account, whose admins may read it'),
  recordType: z.string().nullable(),
  recordIds: z.array(Id),
  patientIds: z.array(Id),
  detail: z.record(z.string(), z.string()),
  address: z.string().nullable(),
  traceId: z.string().nullable(),
});
export type AuditEntry = z.infer<typeof AuditEntry>;

/** An entry with no `id` is known by its place in its event. */
export const auditRecorded = gatheredEvent('audit.recorded', AuditEntry.extend({ id: Id.optional() }), 'audit');

/**
 * A page that spans units is stored as one entry, and shown as one for each unit. The units are its `accountUnits`, and
 * this detail says in JSON where each one's ids are: `[first record, last record, first patient, last patient]`, from 1.
 */
export const AUDIT_PARTS = '$parts';
