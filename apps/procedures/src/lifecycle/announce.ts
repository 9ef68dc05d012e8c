import { type ProcedureChange, procedureChanged, procedureUpdated, subjectOf, toPublicEvent } from '@beatbox/contracts';
import type { Work } from '@beatbox/platform';
import { randomUUID } from 'node:crypto';
import type { Procedure } from '../procedure/procedure.entity';

/** Tells subscribers of a change, and those services to which it means something. */
export function announce(work: Work, procedure: Procedure, change: ProcedureChange): void {
  const id = randomUUID();
  // Release 0.1 left publishing to integrations. After a change that it made, so must we, or ours could overtake it.
  const published = procedure.publishedVersion === change.sequence - 1;
  if (published) {
    const event = toPublicEvent(id, change);
    work.events.publish('events', subjectOf(event), event);
    procedure.publishedVersion = change.sequence;
  }
  if (concernsOthers(change)) work.events.emit(procedureChanged, { ...change, published }, id);
  else work.events.emit(procedureUpdated, { entries: [{ ...change, published, id }] });
}

/** Reporting follows statuses, analysis the urgency of a send, and devices the edits that can swap a recorder. */
function concernsOthers({ status, previousStatus, sendId, action }: ProcedureChange): boolean {
  const isEdit = action === 'edit' || action === 'edit-from-patient';
  return status !== previousStatus || sendId !== null || (status === 'enrolled' && isEdit);
}
