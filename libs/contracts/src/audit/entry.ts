import { z } from 'zod';
import { Actor, domainEvent, Id, Instant, UnitPath } from '../core';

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

export const auditRecorded = domainEvent('audit.recorded', z.object({ entries: z.array(AuditEntry) }), 'audit');
