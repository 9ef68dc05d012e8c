import { AUDIT_PARTS, type AuditEntry } from '@beatbox/contracts';
import type { AuditedRecord } from '../nats/envelope';
import { currentTraceId } from '../telemetry/tracing';

export type AuditNote = Pick<AuditEntry, 'action'> &
  Partial<Pick<AuditEntry, 'actor' | 'outcome' | 'accountUnits' | 'detail' | 'address'>>;

/**
 * The entries for one action: one for each unit and type of record that it involved, so that a unit's admins read
 * about their own records alone. An action with no record gets one entry, filed under the account's units.
 */
export function auditEntries(note: AuditNote, records: readonly AuditedRecord[]): AuditEntry[] {
  const { action, actor = null, outcome = 'success', accountUnits = [], detail = {}, address = null } = note;
  const common = {
    at: new Date().toISOString(),
    action,
    actor,
    outcome,
    detail,
    address,
    traceId: currentTraceId() ?? null,
  };
  if (records.length === 0)
    return [{ ...common, unitPath: [], accountUnits, recordType: null, recordIds: [], patientIds: [] }];
  return [...Map.groupBy(records, ({ type, unitPath }) => `${type} ${unitPath.at(-1)}`).values()].map((group) => ({
    ...common,
    unitPath: group[0].unitPath,
    accountUnits: [],
    recordType: group[0].type,
    recordIds: [...new Set(group.map(({ id }) => id))],
    patientIds: [...new Set(group.flatMap(({ patientId }) => patientId ?? []))],
  }));
}

/** Stores the entries of one page as one, which is far cheaper. The trail shows each of them as it would have been. */
export function folded(entries: AuditEntry[]): AuditEntry[] {
  const canFold = ({ unitPath, recordType }: AuditEntry): boolean =>
    unitPath.length > 0 && recordType === entries[0].recordType && recordType !== 'user';
  if (entries.length < 2 || !entries.every(canFold)) return entries;
  const [recordIds, patientIds]: string[][] = [[], []];
  const parts = entries.map((entry) => [
    ...[recordIds.length + 1, recordIds.push(...entry.recordIds)],
    ...[patientIds.length + 1, patientIds.push(...entry.patientIds)],
  ]);
  const accountUnits = entries.map(({ unitPath }) => unitPath);
  const detail = { ...entries[0].detail, [AUDIT_PARTS]: JSON.stringify(parts) };
  return [{ ...entries[0], unitPath: [], accountUnits, recordIds, patientIds, detail }];
}
