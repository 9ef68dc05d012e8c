import { z } from 'zod';
import { Actor, Id, IdParams, Instant, line, Moment, pageOf, paging, paragraphs, route, rpc } from '../core';
import { PatientProcedureParams } from './actions';
import { ProcedureType, VIEW_PROCEDURE, VIEW_REPORT_PAGE } from './kinds';
import { accessTo } from './lifecycle';
import { Procedure, ProcedureEvent } from './procedure';
import { Attention, ReportContent, Signature } from './report-content';
import { StatusReason } from './status-reason';

export const ProcedureDetails = z
  .strictObject({
    hookUpAt: Moment.nullable().describe('For Holter and ABP, by default the moment of enrolment'),
    plannedDurationHours: z.int().min(1).max(744).nullable().describe('For Holter and ABP, by default 24'),
    indications: paragraphs(2000).nullable(),
    reason: paragraphs(2000).nullable(),
    medications: paragraphs(2000).nullable(),
    referringDoctor: line(200).nullable(),
    orderingClinician: line(200).nullable(),
    pacemaker: z.boolean().nullable(),
    pastStroke: z.boolean().nullable(),
  })
  .partial();

export const createProcedure = route('procedures.create', 'POST /procedures', {
  summary: 'Enrol a patient',
  access: accessTo('create'),
  body: ProcedureDetails.extend({
    type: ProcedureType,
    patientId: Id,
    deviceId: Id.nullish().describe('Holter needs one'),
    repeatOf: Id.nullish().describe('The procedure whose repeat request this one answers'),
  }),
  reply: Procedure,
  status: 201,
});

export const getProcedure = route('procedures.get', 'GET /procedures/{id}', {
  summary: 'Read a procedure',
  access: VIEW_PROCEDURE,
  callers: ['reporting', 'analysis'],
  params: IdParams,
  reply: Procedure,
});

export const ProcedureChanges = ProcedureDetails.extend({
  deviceId: Id.nullish().describe('Only while it is enrolled'),
  version: z.int().min(0).optional(),
});

export const editProcedure = route('procedures.edit', 'PATCH /procedures/{id}', {
  summary: "Change a procedure's details",
  access: accessTo('edit'),
  params: IdParams,
  body: ProcedureChanges,
  reply: Procedure,
});

export const editFromPatient = route('procedures.edit-from-patient', 'PATCH /patients/{id}/procedures/{procedureId}', {
  summary: "Change the details taken at enrolment from the patient's record, before it is sent or reported",
  access: accessTo('edit-from-patient'),
  params: PatientProcedureParams,
  body: ProcedureChanges.omit({ deviceId: true }),
  reply: Procedure,
});

const history = {
  access: VIEW_PROCEDURE,
  params: IdParams,
  query: z.strictObject(paging),
  reply: pageOf(ProcedureEvent),
};

export const listProcedureEvents = route('procedures.list-events', 'GET /procedures/{id}/events', {
  summary: "Read a procedure's history, oldest first",
  ...history,
});

export const listProcedureNotes = route('procedures.list-notes', 'GET /procedures/{id}/notes', {
  summary: "Read the entries of a procedure's history that have a note, oldest first",
  ...history,
});

export const SavedConclusion = z
  .object({
    version: z.int().describe('The version of the procedure that it made'),
    text: z.string(),
    author: Actor,
    at: Instant,
  })
  .meta({ id: 'SavedConclusion' });
export type SavedConclusion = z.infer<typeof SavedConclusion>;

export const listConclusions = route('procedures.list-conclusions', 'GET /procedures/{id}/conclusions', {
  summary: 'Read every conclusion that was saved, oldest first',
  ...history,
  access: VIEW_REPORT_PAGE,
  reply: pageOf(SavedConclusion),
});

/** The report of a procedure that the caller can see: the version asked for, the latest if it is finalised or withdrawn, or else the draft. */
export const readReport = rpc('procedures.read-report', {
  callers: ['reporting', 'analysis'],
  access: VIEW_PROCEDURE,
  effect: 'read',
  input: z.object({
    params: IdParams,
    version: z.int().optional(),
    forSignal: z.boolean().optional().describe('A window of signal needs no notices, and is no reading of the report'),
  }),
  reply: z.object({ procedure: Procedure, content: ReportContent, signatures: z.array(Signature) }),
});

export const lookUpSignedReport = rpc('procedures.look-up-signed-report', {
  callers: ['reporting', 'analysis', 'integrations'],
  input: z.object({ procedureId: Id, version: z.int() }),
  reply: ReportContent,
});

/** A signed report, with what has been said of it since and the patients that its earlier versions named. */
export const lookUpResult = rpc('procedures.look-up-result', {
  callers: ['integrations'],
  input: z.object({ procedureId: Id, version: z.int() }),
  reply: z.object({
    report: ReportContent,
    withdrawal: StatusReason.nullable(),
    identityInDoubt: z.boolean().default(false),
    attention: Attention.nullable(),
    earlierPatients: z.array(ReportContent.shape.patient),
  }),
});

/** Whether any report of this patient was ever signed. */
export const lookUpSigned = rpc('procedures.look-up-signed', {
  callers: ['patients'],
  input: z.object({ patientId: Id }),
  reply: z.object({ signed: z.boolean() }),
});

export const Wearer = z.object({
  deviceId: Id,
  procedureId: Id,
  type: ProcedureType,
  patientId: Id,
  patientName: z.string(),
  hookUpAt: Instant.nullable(),
  dueBackAt: Instant.nullable(),
});
export type Wearer = z.infer<typeof Wearer>;

/** Those of the devices that are on an enrolled procedure. */
export const lookUpWearers = rpc('procedures.look-up-wearers', {
  callers: ['devices'],
  input: z.object({ deviceIds: z.array(Id).max(1000) }),
  reply: z.array(Wearer),
});
