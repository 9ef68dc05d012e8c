import { type Procedure as Shown, triageOf } from '@beatbox/contracts';
import { type Call, prepared } from '@beatbox/platform';
import { sql } from 'kysely';
import { replacementNotices } from '../conclusions/conclusions';
import { statusReasonOf } from '../history/status-reason';
import { allowedActions, awaitsReview, reportPagePermission, stateOf } from '../lifecycle/rules';
import { noticesOf } from '../notices/notices';
import type { Procedure } from './procedure.entity';

/** The whole procedure, as this caller may see it. */
export async function present(call: Call, procedure: Procedure): Promise<Shown> {
  const shown = await presentWithoutNotices(call, procedure);
  const notices = [
    ...(await noticesOf(call, procedure, shown.recording)),
    ...(await replacementNotices(call, procedure)),
  ];
  return { ...shown, notices };
}

export async function presentWithoutNotices(call: Call, procedure: Procedure): Promise<Shown> {
  const [{ labName, recording }] = await call.unscoped.rows(
    prepared(sql<Pick<Shown, 'labName' | 'recording'>>`
    select
      (select name from labs where id = ${procedure.labId}) as "labName",
      (select summary from recordings where id = ${procedure.recordingId ?? null}) as recording`),
  );
  const { review } = procedure;
  return {
    ...procedure,
    ...procedure.details,
    triage: triageOf(procedure.suggestions),
    labName,
    recording,
    notices: [],
    deviceId: procedure.deviceId ?? null,
    device: procedure.device ?? null,
    order: procedure.order ?? null,
    repeatOf: procedure.repeatOf ?? null,
    hookUpAt: procedure.hookUpAt?.toISOString() ?? null,
    plannedDurationHours: procedure.plannedDurationHours ?? null,
    analysisFailure: procedure.analysisFailure ?? null,
    attentionNote: procedure.attentionNote ?? null,
    attentionSentTo: procedure.attentionSentTo ?? null,
    statusReason: await statusReasonOf(call, procedure),
    review: review ?? null,
    awaitsReview: awaitsReview(procedure),
    reviewer: review?.reviewer ?? null,
    conclusion: (call.can(reportPagePermission(procedure.type), procedure) && procedure.conclusion) || null,
    createdAt: procedure.createdAt.toISOString(),
    updatedAt: procedure.updatedAt.toISOString(),
    allowedActions: allowedActions(
      stateOf(procedure),
      call.caller.actor,
      call.caller.ability.rightsAt(procedure.unitPath),
    ),
  };
}
