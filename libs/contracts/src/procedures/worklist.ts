import { z } from 'zod';
import { Flag, Id, IdParams, line, Moment, pageOf, paging, route, several } from '../core';
import { ProcedureStatus, ProcedureType, VIEW_PROCEDURE } from './kinds';
import { ProcedureSummary } from './procedure';

export const WorklistFilter = z
  .strictObject({
    q: line(120).describe("Words of the patient's name, or their record number, date of birth or Medicare number"),
    labId: several(Id, 100),
    patientId: Id,
    deviceId: Id,
    type: several(ProcedureType, 3),
    status: several(ProcedureStatus, ProcedureStatus.options.length),
    urgent: Flag,
    immediateAttention: Flag,
    unacknowledgedRepeat: Flag,
    overdue: Flag.describe('Still enrolled after its planned duration'),
    critical: Flag.describe('Whether any suggestion is critical'),
    suggested: Flag.describe('Whether the analysis has suggestions'),
    reviewerId: Id,
    needsMyAction: Flag.describe('Waiting to be sent, resent, reviewed, signed or acknowledged, and the caller may'),
    from: z.union([Moment, z.iso.date()]).describe("Enrolled at or after this moment, or this date in the lab's zone"),
    to: z
      .union([Moment, z.iso.date()])
      .describe("Enrolled before this moment, or by the end of this date in the lab's zone"),
  })
  .partial();
export type WorklistFilter = z.infer<typeof WorklistFilter>;

export const WorklistSort = z
  .enum(['priority', 'newest', 'oldest', 'patient'])
  .describe(
    '`priority` is immediate attention and critical findings, then urgent, then suggestions, and newest first within each',
  );
export type WorklistSort = z.infer<typeof WorklistSort>;

const worklist = {
  access: VIEW_PROCEDURE,
  query: WorklistFilter.extend({ ...paging, sort: WorklistSort.default('priority') }),
  reply: pageOf(ProcedureSummary),
};

export const listProcedures = route('procedures.list', 'GET /procedures', {
  summary: 'Read the worklist',
  ...worklist,
});

export const exportProcedures = route('procedures.export', 'GET /procedures.csv', {
  summary: 'Export the worklist as CSV',
  ...worklist,
  csv: {
    filename: 'worklist.csv',
    columns: {
      Procedure: 'id',
      Type: 'type',
      Status: 'status',
      Lab: 'labName',
      'Record number': 'patient.mrn',
      'Last name': 'patient.lastName',
      'First name': 'patient.firstName',
      'Date of birth': 'patient.dateOfBirth',
      Sex: 'patient.sex',
      Urgent: 'urgent',
      'Immediate attention': 'immediateAttention',
      'Unacknowledged repeat': 'unacknowledgedRepeat',
      Reviewer: 'reviewer.name',
      'Hook-up': 'hookUpAt',
      Enrolled: 'createdAt',
      'Last change': 'updatedAt',
      Triage: 'triage',
    },
  },
});

export const countProcedures = route('procedures.count', 'GET /procedures/counts', {
  summary: 'Count the rows of the worklist by status',
  access: VIEW_PROCEDURE,
  effect: 'lookup',
  query: WorklistFilter,
  reply: z.object({ total: z.int(), byStatus: z.record(ProcedureStatus, z.int()) }),
});

export const listPatientProcedures = route('procedures.list-of-patient', 'GET /patients/{id}/procedures', {
  summary: "List a patient's procedures, newest first",
  description: 'With those of linked records that you may view.',
  access: 'view:patient',
  params: IdParams,
  query: z.strictObject(paging),
  reply: pageOf(ProcedureSummary),
});

export const listRelatedProcedures = route('procedures.list-related', 'GET /procedures/{id}/related', {
  summary: "The patient's four latest other studies, apart from rejected and retracted ones",
  access: VIEW_PROCEDURE,
  params: IdParams,
  reply: pageOf(ProcedureSummary),
});
