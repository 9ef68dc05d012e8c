import { type Actor, type LabProfile, type ProcedureAction } from '@beatbox/contracts';
import type { Work } from '@beatbox/platform';
import { raiseAlert } from '../alerts/alerts';
import { sendForAnalysis } from '../analysis/send';
import { ageConclusion } from '../conclusions/conclusions';
import { HistoryEntity } from '../history/history.entity';
import { followProcedure } from '../orders/follow';
import type { Procedure } from '../procedure/procedure.entity';
import { announce } from './announce';
import { moved, ruleFor } from './rules';

/** Who made a change, and what they said of it. */
export interface Remarks {
  actor: Actor | null;
  reason?: string;
  note?: string;
  detail?: Record<string, string>;
  /** Needed by a change that sends the procedure for analysis. */
  lab?: LabProfile;
}

/**
 * Ends every change to a locked procedure: moves it as the lifecycle says, does what its new status calls for
 * however it got there, and writes the history entry and the event.
 */
export async function apply(
  work: Work,
  procedure: Procedure,
  action: ProcedureAction,
  remarks: Remarks,
): Promise<void> {
  const { actor, reason, note, detail = {} } = remarks;
  const from = action === 'create' ? null : procedure.status;
  const to = ruleFor(action, procedure.type)?.to;
  Object.assign(procedure, moved(procedure, to), { version: procedure.version + 1, updatedAt: new Date() });
  if (to === 'reviewed') Object.assign(procedure, { reviewedEdit: null, changedAfterReview: false });
  ageConclusion(procedure, action);
  if (to) await arrive(work, procedure, remarks.lab);
  if (to) await followProcedure(work, procedure, action);

  const { id: procedureId, version, updatedAt: at, status } = procedure;
  work.unscoped.em.create(HistoryEntity, {
    ...{ procedureId, version, action, at, actor, reason, note, detail },
    deviceIds: procedure.deviceId ? [procedure.deviceId] : [],
    fromStatus: from,
    toStatus: status,
  });
  const { type, unitPath, patientId, urgent, reportVersion } = procedure;
  announce(work, procedure, {
    ...{ procedureId, action, actor, type, unitPath, patientId, status, urgent, reportVersion },
    at: at.toISOString(),
    sequence: version,
    previousStatus: from,
    previousPatientId: detail['previousPatientId'],
    deviceId: procedure.deviceId ?? null,
    sendId: procedure.sendId ?? null,
  });
}

async function arrive(work: Work, procedure: Procedure, lab?: LabProfile): Promise<void> {
  const { status } = procedure;
  const standsIn = [status, ...procedure.interrupted];
  if (!standsIn.includes('sent-for-review')) procedure.review = null;
  if (!standsIn.includes('analysis-failed')) procedure.analysisFailure = null;

  procedure.sendId = null;
  if (status === 'sent-for-analysis') await sendForAnalysis(work, procedure, lab);

  procedure.unacknowledgedRepeat = status === 'repeat-requested';
  if (procedure.unacknowledgedRepeat) await raiseAlert(work, procedure, 'repeat');
}
