import { z } from 'zod';
import { Actor, domainEvent, Id, IdParams, Instant, pageOf, paging, paragraphs, route, rpc, UnitPath } from '../core';
import { Patient } from './patients';

/** Of records that are merged into one, and of those that are linked. */
export const MAX_JOINED_RECORDS = 50;

const reason = paragraphs(1000);
const joining = { access: 'merge:patient', params: IdParams, reply: Patient } as const;

export const mergePatient = route('patients.merge', 'POST /patients/{id}/merge', {
  summary: 'Merge a duplicate into a patient',
  description: 'Both must be of one lab. Its procedures move, and its id and record number lead to this patient.',
  ...joining,
  body: z.strictObject({ duplicateId: Id, reason }),
});

export const unmergePatient = route('patients.unmerge', 'POST /patients/{id}/unmerge', {
  summary: 'Undo a merge of patients',
  description: 'The duplicate gets back the procedures that it brought.',
  ...joining,
  body: z.strictObject({ duplicateId: Id, reason }),
});

/** A merge or its undoing. `sequence` is the version of the duplicate that it made. */
export const patientsMerged = domainEvent(
  'patients.merged',
  z.object({
    event: z.enum(['merged', 'unmerged']),
    patientId: Id,
    duplicateId: Id,
    sequence: z.int(),
    labId: Id,
    unitPath: UnitPath,
    at: Instant,
  }),
);

/** The ids of all the records that are now one patient with this one, its own among them. */
export const lookUpMergedIds = rpc('patients.look-up-merged-ids', {
  callers: ['audit'],
  input: IdParams,
  reply: z.array(Id),
});

export const linkPatient = route('patients.link', 'POST /patients/{id}/link', {
  summary: 'Link a patient to their record in another lab',
  description: 'It needs the permission in both labs, which must be of one tenant. It gives nobody more to see.',
  ...joining,
  body: z.strictObject({ patientId: Id, reason }),
});

export const unlinkPatient = route('patients.unlink', 'POST /patients/{id}/unlink', {
  summary: 'Unlink a patient from their records in other labs',
  ...joining,
  body: z.strictObject({ reason }),
});

export const OtherRecord = Patient.extend({ relation: z.enum(['merged', 'linked']) }).meta({
  id: 'OtherRecord',
});

export const listOtherRecords = route('patients.list-other-records', 'GET /patients/{id}/records', {
  summary: "List a patient's merged and linked records",
  description: 'Only those that you may view.',
  access: 'view:patient',
  params: IdParams,
  reply: pageOf(OtherRecord),
});

export const PatientEvent = z
  .object({
    version: z.int().describe('The version of the record that this change made'),
    action: z.enum(['register', 'edit', 'merge', 'merged-away', 'unmerge', 'restore', 'link', 'unlink']),
    at: Instant,
    actor: Actor,
    reason: z.string().nullable(),
    otherId: Id.nullable().describe('The other record of a merge'),
    changes: z.array(z.object({ field: z.string(), before: z.unknown(), after: z.unknown() })),
  })
  .meta({ id: 'PatientEvent' });
export type PatientEvent = z.infer<typeof PatientEvent>;

export const listPatientEvents = route('patients.list-events', 'GET /patients/{id}/events', {
  summary: "Read a patient's earlier details",
  description: 'Each change with its author, newest first. A merged record keeps its own.',
  access: 'view:patient',
  params: IdParams,
  query: z.strictObject(paging),
  reply: pageOf(PatientEvent),
});
