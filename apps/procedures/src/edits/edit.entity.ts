import { Actor, type Edit, type EditState, ReportContent } from '@beatbox/contracts';
import { storedJson } from '@beatbox/platform';
import { defineEntity, p } from '@mikro-orm/postgresql';
import type { z } from 'zod';

/** What stands in for the analysis's own once a request of edits, and all those before it, have been made. */
export const Outcome = ReportContent.pick({ findings: true, strips: true, corrections: true });
export type Outcome = z.infer<typeof Outcome>;

/** One request of edits. A row is never removed. */
export const EditEntity = defineEntity({
  name: 'Edit',
  tableName: 'edits',
  properties: {
    procedureId: p.uuid().primary(),
    /** That of the procedure, which this request made. */
    version: p.integer().primary(),
    at: p.datetime(3),
    actor: storedJson(Actor),
    edits: p.json<Edit[]>(),
    state: p.text().$type<EditState>(),
    /** Kept so that an undo or a redo has nothing to compute. Null once the request is dropped. */
    outcome: storedJson(Outcome).columnType('json').nullable(),
  },
});
