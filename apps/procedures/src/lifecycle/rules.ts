import type { Permission } from '@beatbox/access';
import {
  type Actor,
  LIFECYCLE,
  type LifecycleRow,
  type ProcedureAction,
  ProcedureStatus,
  ProcedureType,
  type Precondition,
  PRECONDITIONS,
  preconditionsOf,
  STUDY_NAMES,
} from '@beatbox/contracts';
import { conflict, Problem } from '@beatbox/platform';
import type { Procedure } from '../procedure/procedure.entity';

/** All that the lifecycle needs to know of a procedure. */
export interface ProcedureState {
  type: ProcedureType;
  status: ProcedureStatus;
  reportVersion: number;
  hasRecording: boolean;
  hasFindings: boolean;
  hasConclusion: boolean;
  conclusionOutdatedBy?: Procedure['conclusionOutdatedBy'];
  immediateAttention: boolean;
  unacknowledgedRepeat: boolean;
  unacknowledgedCritical: boolean;
  editCount: number;
  undoneCount: number;
  reviewRequesterId: string | null;
  /** Unknown until a new procedure is read again. */
  reviewRequired?: boolean | null;
}

export function stateOf(procedure: Procedure): ProcedureState {
  return {
    ...procedure,
    hasRecording: Boolean(procedure.recordingId),
    hasConclusion: Boolean(procedure.conclusion),
    reviewRequesterId: procedure.review?.requestedBy?.id ?? null,
  };
}

/** After one of these, what was said of the procedure's recording was said of another. */
export const NEW_RECORDING: ProcedureAction[] = ['recording', 'replace-recording', 'move-recording'];

const UNREVIEWED: readonly ProcedureStatus[] = ['analysed', 'unreviewed', 'sent-for-review'];

export function awaitsReview({ reviewRequired, status }: Pick<ProcedureState, 'reviewRequired' | 'status'>): boolean {
  return Boolean(reviewRequired) && UNREVIEWED.includes(status);
}

type Holds = (permission: Permission) => boolean;

const MEETS: Record<Precondition, (state: ProcedureState, actor: Actor | null, holds: Holds) => boolean> = {
  reviewed: (state) => !awaitsReview(state),
  'awaits-review': awaitsReview,
  // A signer who could also review alone would make the rule an empty one.
  'not-signer': ({ type }, _actor, holds) => !holds(`confirm-${type}:reportpage`),
  'has-conclusion': ({ hasConclusion, conclusionOutdatedBy }) => hasConclusion && conclusionOutdatedBy !== 'recording',
  'has-recording': ({ hasRecording }) => hasRecording,
  'has-findings': ({ hasFindings }) => hasFindings,
  'has-edits': ({ editCount }) => editCount > 0,
  'has-undone': ({ undoneCount }) => undoneCount > 0,
  'never-signed': ({ reportVersion }) => reportVersion === 0,
  'once-signed': ({ reportVersion }) => reportVersion > 0,
  requester: ({ reviewRequesterId }, actor) => reviewRequesterId === actor?.id,
  'not-requester': ({ reviewRequesterId }, actor) => reviewRequesterId !== actor?.id,
  unacknowledged: (state) => state.immediateAttention || state.unacknowledgedRepeat || state.unacknowledgedCritical,
};

export const viewPermission = (type: ProcedureType): Permission => `view-${type}:procedure`;
export const reportPagePermission = (type: ProcedureType): Permission => `view-reporting-${type}:reportpage`;

interface Rule extends LifecycleRow<ProcedureAction> {
  /** Every permission that a user needs for it. */
  needs: Permission[];
}

function needsOf({ permission }: LifecycleRow, type: ProcedureType): Permission[] {
  if (!permission) return [];
  return [
    permission,
    viewPermission(type),
    ...(permission.endsWith(':reportpage') ? [reportPagePermission(type)] : []),
  ];
}

const RULES = Object.fromEntries(
  ProcedureType.options.map((type) => [
    type,
    LIFECYCLE.filter(({ types }) => types?.includes(type) ?? true).map((row) => ({
      ...row,
      needs: needsOf(row, type),
    })),
  ]),
) as Record<ProcedureType, Rule[]>;

/** The rules that a user might take from each status. */
const OFFERED = Object.fromEntries(
  ProcedureType.options.map((type) => {
    const from = (status: ProcedureStatus): Rule[] =>
      RULES[type].filter((rule) => rule.permission && rule.from.includes(status));
    return [type, Object.fromEntries(ProcedureStatus.options.map((status) => [status, from(status)]))];
  }),
) as Record<ProcedureType, Record<ProcedureStatus, Rule[]>>;

export function ruleFor(action: ProcedureAction, type: ProcedureType): Rule | undefined {
  return RULES[type].find((rule) => rule.action === action);
}

/** An action that is not for this type still needs its permission, so that 403 comes before 409 here as elsewhere. */
export function permissionsToAct(action: ProcedureAction, type: ProcedureType): Permission[] {
  const rows = LIFECYCLE.filter((row) => row.action === action);
  return ruleFor(action, type)?.needs ?? rows.flatMap((row) => needsOf(row, type));
}

/** Whether the action can leave a procedure with a processing centre, as unrejecting one that was there does. */
export function maySend(action: ProcedureAction): boolean {
  return action === 'unreject' || LIFECYCLE.some((row) => row.action === action && row.to === 'sent-for-analysis');
}

function maySign({ to }: Rule, actor: Actor | null): boolean {
  return (to !== 'finalised' && to !== 'retracted') || actor?.kind !== 'service-account';
}

/** What stands in the way of an action, permissions aside. */
export function obstacleTo(
  action: ProcedureAction,
  state: ProcedureState,
  actor: Actor | null,
  holds: Holds = () => false,
): Problem | undefined {
  const { type, status } = state;
  const rule = ruleFor(action, type);
  if (!rule) {
    return conflict('wrong-type', `"${action}" is not available for ${STUDY_NAMES[type]}.`, status);
  }
  if (!maySign(rule, actor))
    return new Problem(403, 'not-a-person', 'A service account cannot sign or retract a report.');
  if (!rule.from.includes(status)) {
    return conflict('wrong-status', `"${action}" is not possible while the procedure is ${status}.`, status);
  }
  const unmet = preconditionsOf(rule).find((name) => !MEETS[name](state, actor, holds));
  if (!unmet) return undefined;
  const [code, detail] = [`only-${unmet}`, `"${action}" is possible only ${PRECONDITIONS[unmet]}.`];
  return /(requester|signer)$/.test(unmet) ? new Problem(403, code, detail) : conflict(code, detail, status);
}

export function allowedActions(state: ProcedureState, actor: Actor, holds: Holds): ProcedureAction[] {
  const isAllowed = (rule: Rule): boolean =>
    preconditionsOf(rule).every((name) => MEETS[name](state, actor, holds)) &&
    maySign(rule, actor) &&
    rule.needs.every(holds);
  return OFFERED[state.type][state.status].filter(isAllowed).map(({ action }) => action);
}

type Position = Pick<Procedure, 'status' | 'interrupted'>;

/** The statuses from which some action goes back to the one before. */
const INTERRUPTIONS = LIFECYCLE.filter(({ to }) => to === 'before').flatMap(({ from }) => from);

export function moved({ status, interrupted }: Position, to: LifecycleRow['to']): Position {
  if (!to || to === status) return { status, interrupted };
  if (to === 'before') return { status: interrupted[interrupted.length - 1], interrupted: interrupted.slice(0, -1) };
  return { status: to, interrupted: INTERRUPTIONS.includes(to) ? [...interrupted, status] : [] };
}
