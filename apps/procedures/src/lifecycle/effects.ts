import type { Acknowledgeable, ActionBody, Actor, LabProfile, PostedAction } from '@beatbox/contracts';
import { type Call, conflict } from '@beatbox/platform';
import { flagAttention, NO_ATTENTION } from '../alerts/attention';
import type { Procedure } from '../procedure/procedure.entity';

type Detail = Record<string, string> | undefined;

/** What other services said before the procedure was locked. */
export interface LookedUp {
  lab?: LabProfile;
  reviewer?: Actor;
  alerted?: string[];
}

export type Effect<Body> = (procedure: Procedure, body: Body & LookedUp, call: Call) => Detail | Promise<Detail>;

function setUrgency(procedure: Procedure, { urgent }: { urgent: boolean }): Detail {
  procedure.urgent = urgent;
  return { urgent: String(urgent) };
}

/** What an action does besides its move, if anything. It returns the detail for the history entry. */
export const EFFECTS: { [Action in PostedAction]?: Effect<ActionBody<Action>> } = {
  'request-review'(procedure, { note, reviewer = null }, call) {
    procedure.review = { requestedBy: call.caller.actor, reviewer, note };
    return reviewer ? { reviewerId: reviewer.id, reviewer: reviewer.name } : undefined;
  },

  revise(procedure, { reason }) {
    procedure.amendment = reason;
    return undefined;
  },

  'mark-urgent': setUrgency,
  'mark-urgent-from-report': setUrgency,

  'mark-immediate-attention': (procedure, { note, alerted = [] }, call) =>
    flagAttention(call, procedure, note, alerted),

  acknowledge(procedure, body) {
    const outstanding: Acknowledgeable[] = [];
    if (procedure.immediateAttention) outstanding.push('immediate-attention');
    if (procedure.unacknowledgedRepeat) outstanding.push('repeat');
    if (procedure.unacknowledgedCritical) outstanding.push('critical');
    // A client that knows nothing of critical findings must not silence one while it answers something else.
    const implied = outstanding.length > 1 ? outstanding.filter((answer) => answer !== 'critical') : outstanding;
    const answers = new Set(body.answers ?? implied);
    const needless = [...answers].find((answer) => !outstanding.includes(answer));
    if (needless) throw conflict('only-unacknowledged', `There is no ${needless} to acknowledge.`, procedure.status);
    if (answers.has('immediate-attention')) Object.assign(procedure, NO_ATTENTION);
    if (answers.has('repeat')) procedure.unacknowledgedRepeat = false;
    if (answers.has('critical')) procedure.unacknowledgedCritical = false;
    return { answers: [...answers].join(',') };
  },
};
