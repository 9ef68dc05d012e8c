import { z } from 'zod';
import { Actor, IdParams, Instant, pageOf, paging, route } from '../core';
import { ABP_EDITS, ECG_EDITS, HOLTER_EDITS } from '../findings';
import { SeenVersion } from './actions';
import { VIEW_REPORT_PAGE } from './kinds';
import { accessTo } from './lifecycle';
import { Procedure } from './procedure';

export const MAX_EDITS_IN_A_REQUEST = 100;
/** Of one analysis, not counting those that were undone. */
export const MAX_EDIT_REQUESTS = 2000;

export const Edit = z.discriminatedUnion('op', [...HOLTER_EDITS, ...ECG_EDITS, ...ABP_EDITS]).meta({ id: 'Edit' });
export type Edit = z.infer<typeof Edit>;

export const editFindings = route('procedures.edit-findings', 'POST /procedures/{id}/edits', {
  summary: 'Correct the findings',
  description: 'The edits are made in order, all or none, and the findings reflect them by the time of the reply.',
  access: accessTo('edit-findings'),
  deadlineMs: 60_000,
  params: IdParams,
  body: z.strictObject({ version: SeenVersion, edits: z.array(Edit).min(1).max(MAX_EDITS_IN_A_REQUEST) }),
  reply: Procedure,
});

export const undoEdit = route('procedures.undo-edit', 'POST /procedures/{id}/edits/undo', {
  summary: 'Undo the last request of edits, whoever made it',
  access: accessTo('undo-edit'),
  params: IdParams,
  body: z.strictObject({ version: SeenVersion }),
  reply: Procedure,
});

export const redoEdit = route('procedures.redo-edit', 'POST /procedures/{id}/edits/redo', {
  summary: 'Make the last request that was undone again',
  access: accessTo('redo-edit'),
  params: IdParams,
  body: z.strictObject({ version: SeenVersion }),
  reply: Procedure,
});

export const EditState = z
  .enum(['applied', 'undone', 'dropped'])
  .describe('An undone request can be redone until a new one, or a new analysis, drops it');
export type EditState = z.infer<typeof EditState>;

export const EditRequest = z
  .object({
    version: z.int().describe('The version of the procedure that it made'),
    at: Instant,
    actor: Actor,
    edits: z.array(Edit),
    state: EditState,
  })
  .meta({ id: 'EditRequest' });
export type EditRequest = z.infer<typeof EditRequest>;

export const listEdits = route('procedures.list-edits', 'GET /procedures/{id}/edits', {
  summary: 'Read the log of edits, oldest first',
  description: 'A page of large requests may be shorter than the limit.',
  access: VIEW_REPORT_PAGE,
  params: IdParams,
  query: z.strictObject(paging),
  reply: pageOf(EditRequest),
});
