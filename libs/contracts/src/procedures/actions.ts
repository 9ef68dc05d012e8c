import { z } from 'zod';
import { Id, IdParams, paragraphs, type Route, route } from '../core';
import { accessTo, type ProcedureAction } from './lifecycle';
import { Acknowledgeable, Procedure } from './procedure';

const Reason = paragraphs(1000);
const Note = paragraphs(2000);
export const SeenVersion = z.int().min(0).describe('The version that the user saw. A stale one is refused with 409.');

const Remarked = z.strictObject({ version: SeenVersion.optional(), reason: Reason.optional(), note: Note.optional() });
const Reasoned = Remarked.extend({ reason: Reason });
const Noted = Remarked.extend({ note: Note });
const Urgency = Remarked.extend({ urgent: z.boolean().default(true) });

/** The actions that are a plain `POST /procedures/{id}/<action>`. An entry here makes the route and its handler. */
const POSTED = {
  'send-for-analysis': { summary: "Send a Holter recording to the lab's processing centre", body: Remarked },
  resend: { summary: 'Send a Holter recording to the processing centre again', body: Remarked },
  'request-review': { summary: 'Ask for a review', body: Noted.extend({ reviewerId: Id.optional() }) },
  'complete-review': { summary: 'Close a review that someone else asked for', body: Remarked },
  'mark-reviewed': { summary: 'Record the review that the lab requires before signing', body: Remarked },
  'withdraw-review': { summary: 'Withdraw your own request for a review', body: Remarked },
  revise: { summary: 'Reopen a signed report', body: Reasoned },
  repeat: { summary: 'Ask for the procedure to be done again', body: Reasoned },
  'cancel-repeat': { summary: 'Withdraw a repeat request', body: Remarked },
  reject: { summary: 'Reject a procedure', body: Reasoned },
  unreject: { summary: 'Undo a rejection', body: Remarked },
  'mark-urgent': { summary: 'Set or clear the urgent flag from the worklist', body: Urgency },
  'mark-urgent-from-report': { summary: 'Set or clear the urgent flag from the report page', body: Urgency },
  'mark-immediate-attention': { summary: 'Flag a result that the referring doctor must act on at once', body: Noted },
  acknowledge: {
    summary: 'Record that the referring doctor was told, or that a repeat request is being followed up',
    body: Remarked.extend({
      answers: z
        .array(Acknowledgeable)
        .min(1)
        .max(3)
        .optional()
        .describe('By default, all that is outstanding, but a critical finding only if nothing else is'),
    }),
  },
} satisfies Partial<Record<ProcedureAction, { summary: string; body: z.ZodObject }>>;

export type PostedAction = keyof typeof POSTED;
export type ActionBody<Action extends PostedAction> = z.output<(typeof POSTED)[Action]['body']>;
export const POSTED_ACTIONS = Object.keys(POSTED) as PostedAction[];

/** In the order of `POSTED_ACTIONS`. */
export const ACTION_ROUTES: readonly Route[] = POSTED_ACTIONS.map((action) =>
  route(`procedures.${action}`, `POST /procedures/{id}/${action}`, {
    summary: POSTED[action].summary,
    body: POSTED[action].body as z.ZodObject,
    access: accessTo(action),
    params: IdParams,
    reply: Procedure,
  }),
);

export const editConclusion = route('procedures.edit-conclusion', 'PUT /procedures/{id}/conclusion', {
  summary: "Write the report's conclusion",
  access: accessTo('edit-conclusion'),
  params: IdParams,
  body: z.strictObject({ text: paragraphs(20_000), version: SeenVersion }),
  reply: Procedure,
});

export const confirmProcedure = route('procedures.confirm', 'POST /procedures/{id}/confirm', {
  summary: 'Sign the report',
  access: accessTo('confirm', 'confirm-on-behalf'),
  params: IdParams,
  body: Remarked.extend({
    version: SeenVersion,
    onBehalfOf: Id.optional().describe('The doctor for whom the Superuser signs a Holter report'),
  }),
  reply: Procedure,
});

export const retractReport = route('procedures.retract', 'POST /procedures/{id}/retract', {
  summary: 'Withdraw a signed report for good, and tell all who were sent it',
  access: accessTo('retract', 'retract-on-behalf'),
  params: IdParams,
  body: Reasoned.extend({
    onBehalfOf: Id.optional().describe('The doctor for whom the Superuser retracts a Holter report'),
  }),
  reply: Procedure,
});

export const PatientProcedureParams = IdParams.extend({ procedureId: Id });

export const rejectFromPatient = route(
  'procedures.reject-from-patient',
  'POST /patients/{id}/procedures/{procedureId}/reject',
  {
    summary: "Reject a procedure from the patient's record, before it is sent or reported",
    access: accessTo('reject-from-patient'),
    params: PatientProcedureParams,
    body: Reasoned,
    reply: Procedure,
  },
);

export const addProcedureNote = route('procedures.add-note', 'POST /procedures/{id}/notes', {
  summary: 'Write a note on a procedure',
  access: accessTo('add-note'),
  params: IdParams,
  body: z.strictObject({ note: Note }),
  reply: Procedure,
  status: 201,
});

const Several = z.strictObject({ ids: z.array(Id).min(1).max(500) });

export const BulkOutcome = z
  .object({
    items: z
      .array(
        z.object({
          id: Id,
          ok: z.boolean(),
          status: Procedure.shape.status.nullable().describe('As it now stands; null for one that was not found'),
          problem: z.object({ status: z.int(), code: z.string(), detail: z.string() }).nullable(),
        }),
      )
      .describe('One for each distinct id, in the order given'),
  })
  .meta({ id: 'BulkOutcome' });
export type BulkOutcome = z.infer<typeof BulkOutcome>;

export const bulkSend = route('procedures.bulk-send', 'POST /procedures/bulk-send', {
  summary: 'Send up to 500 Holter recordings for analysis',
  access: accessTo('bulk-send'),
  body: Several,
  reply: BulkOutcome,
  deadlineMs: 30_000,
});

export const bulkReject = route('procedures.bulk-reject', 'POST /procedures/bulk-reject', {
  summary: 'Reject up to 500 procedures',
  access: accessTo('bulk-reject'),
  body: Several.extend({ reason: Reason }),
  reply: BulkOutcome,
  deadlineMs: 30_000,
});
