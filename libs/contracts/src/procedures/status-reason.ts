import { z } from 'zod';
import { Actor, Instant } from '../core';
import type { ProcedureStatus } from './kinds';

export const StatusReason = z
  .object({
    status: z.enum(['repeat-requested', 'repeat-received', 'rejected', 'retracted']),
    reason: z.string(),
    by: Actor.nullable(),
    at: Instant,
  })
  .meta({ id: 'StatusReason', description: 'Why a procedure was set aside. For a repeat, why it was asked for.' });
export type StatusReason = z.infer<typeof StatusReason>;

/** A report that was reopened and then repeated will never be amended, so it stands no more than a retracted one. */
export const WITHDRAWN_STATUSES: readonly ProcedureStatus[] = ['retracted', 'repeat-received'];

export function isWithdrawn({ status, reportVersion }: { status: ProcedureStatus; reportVersion: number }): boolean {
  return reportVersion > 0 && WITHDRAWN_STATUSES.includes(status);
}

/** The same words on a PDF, in FHIR and in HL7. */
export const WARNINGS: Record<StatusReason['status'], { mark: string; meaning: string }> = {
  'repeat-requested': { mark: 'TO BE REPEATED', meaning: 'A repeat of this study was requested.' },
  'repeat-received': { mark: 'WITHDRAWN', meaning: 'This study was repeated. Do not rely on this report.' },
  rejected: { mark: 'REJECTED', meaning: 'This study was rejected. Do not rely on this report.' },
  retracted: { mark: 'RETRACTED', meaning: 'This report was issued in error. Do not rely on it.' },
};

export function warningOf({ status, reason }: Pick<StatusReason, 'status' | 'reason'>): string {
  return `${WARNINGS[status].mark}: ${WARNINGS[status].meaning} Reason: ${reason}`;
}
