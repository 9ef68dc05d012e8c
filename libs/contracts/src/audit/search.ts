import { z } from 'zod';
import { Id, line, Moment, pageOf, paging, route, rpc } from '../core';
import { AuditEntry, AuditOutcome } from './entry';

const AuditQuery = z.strictObject({
  ...paging,
  userId: Id.optional().describe('What this person, service account or processing centre did'),
  patientId: Id.optional(),
  recordId: Id.optional().describe('What was done to this record, or was refused'),
  unitId: Id.optional().describe('At or below this unit'),
  action: line(100).optional().describe('An operation id, such as `patients.create`'),
  outcome: AuditOutcome.optional(),
  from: Moment.optional().describe('Included'),
  to: Moment.optional().describe('Not included'),
});
export type AuditQuery = z.output<typeof AuditQuery>;

export const AuditRecord = AuditEntry.extend({ id: Id }).meta({ id: 'AuditRecord' });
export type AuditRecord = z.infer<typeof AuditRecord>;

export const searchAudit = route('audit.search', 'GET /audit', {
  summary: 'Search the audit trail, newest first',
  access: 'view:audit',
  query: AuditQuery,
  reply: pageOf(AuditRecord),
});

export const listAuditActions = route('audit.list-actions', 'GET /audit/actions', {
  summary: 'List the actions of the audit trail in plain words',
  access: 'view:audit',
  effect: 'lookup',
  reply: pageOf(z.object({ action: z.string(), label: z.string() })),
});

const columns = {
  'Time (UTC)': 'at',
  'Actor id': 'actorId',
  Actor: 'actorName',
  'Kind of actor': 'actorKind',
  Action: 'action',
  Outcome: 'outcome',
  'Unit ids': 'unitIds',
  'Type of record': 'recordType',
  'Record ids': 'recordIds',
  'Patient ids': 'patientIds',
  Detail: 'detail',
  Address: 'address',
  'Trace id': 'traceId',
  'Entry id': 'id',
} as const;

export const exportAudit = route('audit.export', 'GET /audit.csv', {
  summary: 'Export a search of the audit trail',
  access: 'view:audit',
  query: AuditQuery,
  reply: pageOf(z.record(z.enum(Object.values(columns)), z.string())),
  csv: { filename: 'audit.csv', columns },
});

const ChainLink = z.object({ position: z.int(), hash: z.string() });

/** Checks one stretch of the chain, after the link that the stretch before ended with or, lacking its hash, after a row that is trusted. */
export const verifyAudit = rpc('audit.verify', {
  callers: ['cli'],
  deadlineMs: 60_000,
  input: z.object({ after: ChainLink.partial({ hash: true }) }),
  reply: z.object({ checked: z.int(), faults: z.array(z.string()), last: ChainLink, done: z.boolean() }),
});
