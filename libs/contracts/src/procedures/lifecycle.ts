import type { Permission } from '@beatbox/access';
import { ProcedureStatus, type ProcedureType } from './kinds';

/** What a row may ask for beyond a status, worded to follow "only". */
export const PRECONDITIONS = {
  'has-conclusion': 'with a conclusion that was saved for its present recording',
  'has-recording': 'with a recording',
  'has-findings': 'with findings',
  'has-edits': 'with edits to undo',
  'has-undone': 'with edits to redo',
  'never-signed': 'if no report was ever signed',
  'once-signed': 'if a report was signed',
  requester: 'by the user who asked for the review',
  'not-requester': 'by someone other than the user who asked for the review',
  reviewed: 'after a review, in a lab that requires one',
  'awaits-review': 'in a lab that requires a review',
  'not-signer': 'by someone who may not sign it',
  unacknowledged: 'with something to acknowledge',
} as const;
export type Precondition = keyof typeof PRECONDITIONS;

export interface LifecycleRow<Action extends string = string> {
  readonly action: Action;
  /** All three types, unless one is named. */
  readonly types?: readonly ProcedureType[];
  readonly from: readonly ProcedureStatus[];
  /** `before` is the status that the present one interrupted. With none, the status stays. */
  readonly to?: ProcedureStatus | 'before';
  /** Null for what no user does. */
  readonly permission: Permission | null;
  readonly only?: Precondition | readonly Precondition[];
}

const ANY = ProcedureStatus.options;
const anyBut = (...statuses: ProcedureStatus[]): ProcedureStatus[] => ANY.filter((one) => !statuses.includes(one));
const REPORTABLE = ['analysed', 'unreviewed', 'reviewed'] as const;
const UNSENT = ['enrolled', 'data-received'] as const;
/** Nothing more is expected of a procedure in one of these. */
export const CLOSED_STATUSES = ['finalised', 'repeat-received', 'rejected', 'retracted'] as const;
const RECORDED = [
  'data-received',
  'sent-for-analysis',
  'analysis-failed',
  'analysed',
  'sent-for-review',
  'reviewed',
] as const;
const MEASURED = ['unreviewed', 'sent-for-review', 'reviewed'] as const;
const SINCE_SIGNING = ['finalised', 'reviewed', 'sent-for-review', 'repeat-requested', 'repeat-received'] as const;
const OPEN = anyBut(...CLOSED_STATUSES);

/** Everything that can happen to a procedure. Routes, checks, `allowedActions` and docs/clinic/lifecycle.md come from here. */
// prettier-ignore
const ROWS = [
  { action: 'create',                   types: ['holter'],     from: [], to: 'enrolled', permission: 'enrol-on-device-holter:procedure' },
  { action: 'create',                   types: ['ecg', 'abp'], from: [], to: 'enrolled', permission: 'create:procedure' },
  { action: 'recording',                types: ['holter'],     from: [...UNSENT, 'analysis-failed'], to: 'data-received', permission: 'get-data-holter:procedure' },
  { action: 'recording',                types: ['ecg', 'abp'], from: ['enrolled'], to: 'unreviewed', permission: 'create:procedure' },
  { action: 'replace-recording',        types: ['holter'],     from: RECORDED, to: 'data-received', permission: 'get-data-holter:procedure', only: 'never-signed' },
  { action: 'replace-recording',        types: ['ecg', 'abp'], from: MEASURED, to: 'unreviewed', permission: 'create:procedure', only: 'never-signed' },
  { action: 'move-recording',           types: ['holter'],     from: RECORDED, to: 'enrolled', permission: 'get-data-holter:procedure', only: 'never-signed' },
  { action: 'move-recording',           types: ['ecg', 'abp'], from: MEASURED, to: 'enrolled', permission: 'create:procedure', only: 'never-signed' },
  { action: 'send-for-analysis',        types: ['holter'],     from: ['data-received'], to: 'sent-for-analysis', permission: 'send-for-analysis-holter:procedure' },
  { action: 'bulk-send',                types: ['holter'],     from: ['data-received'], to: 'sent-for-analysis', permission: 'bulk-send-holter:procedure' },
  { action: 'resend',                   types: ['holter'],     from: ['sent-for-analysis', 'analysis-failed', 'analysed'], to: 'sent-for-analysis', permission: 'resend-holter:procedure' },
  { action: 'centre-answered',          types: ['holter'],     from: ['sent-for-analysis'], to: 'analysed', permission: null },
  { action: 'centre-failed',            types: ['holter'],     from: ['sent-for-analysis'], to: 'analysis-failed', permission: null },
  { action: 'analysis',                 types: ['holter'],     from: ['data-received', 'analysis-failed', 'analysed'], to: 'analysed', permission: 'submit-analysis:procedure' },
  { action: 'request-review',                                  from: REPORTABLE, to: 'sent-for-review', permission: 'request-review:reportpage' },
  { action: 'complete-review',                                 from: ['sent-for-review'], to: 'reviewed', permission: 'review-completed:reportpage', only: 'not-requester' },
  { action: 'mark-reviewed',                                   from: ['analysed', 'unreviewed'], to: 'reviewed', permission: 'review-completed:reportpage', only: ['awaits-review', 'not-signer'] },
  { action: 'withdraw-review',                                 from: ['sent-for-review'], to: 'before', permission: 'request-review:reportpage', only: 'requester' },
  { action: 'confirm',                  types: ['holter'],     from: REPORTABLE, to: 'finalised', permission: 'confirm-holter:reportpage', only: ['reviewed', 'has-conclusion'] },
  { action: 'confirm',                  types: ['ecg'],        from: REPORTABLE, to: 'finalised', permission: 'confirm-ecg:reportpage', only: ['reviewed', 'has-conclusion'] },
  { action: 'confirm',                  types: ['abp'],        from: REPORTABLE, to: 'finalised', permission: 'confirm-abp:reportpage', only: ['reviewed', 'has-conclusion'] },
  { action: 'confirm-on-behalf',        types: ['holter'],     from: REPORTABLE, to: 'finalised', permission: 'confirm-on-behalf:reportpage', only: ['reviewed', 'has-conclusion'] },
  { action: 'revise',                                          from: ['finalised'], to: 'reviewed', permission: 'revise:procedure' },
  { action: 'retract',                  types: ['holter'],     from: SINCE_SIGNING, to: 'retracted', permission: 'confirm-holter:reportpage', only: 'once-signed' },
  { action: 'retract',                  types: ['ecg'],        from: SINCE_SIGNING, to: 'retracted', permission: 'confirm-ecg:reportpage', only: 'once-signed' },
  { action: 'retract',                  types: ['abp'],        from: SINCE_SIGNING, to: 'retracted', permission: 'confirm-abp:reportpage', only: 'once-signed' },
  { action: 'retract-on-behalf',        types: ['holter'],     from: SINCE_SIGNING, to: 'retracted', permission: 'confirm-on-behalf:reportpage', only: 'once-signed' },
  { action: 'reopen-for-correction',                           from: ['finalised', 'reviewed', 'sent-for-review'], to: 'sent-for-review', permission: null, only: 'once-signed' },
  { action: 'repeat',                                          from: ['data-received', 'analysis-failed', ...REPORTABLE, 'sent-for-review'], to: 'repeat-requested', permission: 'repeat:procedure' },
  { action: 'cancel-repeat',                                   from: ['repeat-requested'], to: 'before', permission: 'cancel-repeat:procedure' },
  { action: 'repeat-recorded',                                 from: ['repeat-requested'], to: 'repeat-received', permission: null },
  { action: 'reject',                                          from: OPEN, to: 'rejected', permission: 'reject:procedure', only: 'never-signed' },
  { action: 'bulk-reject',                                     from: OPEN, to: 'rejected', permission: 'bulk-reject:procedure', only: 'never-signed' },
  { action: 'reject-from-patient',                             from: UNSENT, to: 'rejected', permission: 'reject:patient' },
  { action: 'unreject',                                        from: ['rejected'], to: 'before', permission: 'unreject:procedure' },

  { action: 'edit-conclusion',                                 from: [...REPORTABLE, 'sent-for-review'], permission: 'edit-conclusion:reportpage' },
  { action: 'edit-findings',                             from: [...REPORTABLE, 'sent-for-review'], permission: 'edit-conclusion:reportpage', only: 'has-findings' },
  { action: 'undo-edit',                                 from: [...REPORTABLE, 'sent-for-review'], permission: 'edit-conclusion:reportpage', only: 'has-edits' },
  { action: 'redo-edit',                                 from: [...REPORTABLE, 'sent-for-review'], permission: 'edit-conclusion:reportpage', only: 'has-undone' },
  { action: 'edit',                                            from: OPEN, permission: 'edit:procedure' },
  { action: 'edit-from-patient',                               from: UNSENT, permission: 'edit:patient' },
  { action: 'add-note',                                        from: ANY, permission: 'edit:procedure' },
  { action: 'mark-urgent',                                     from: ANY, permission: 'mark-as-urgent:procedure' },
  { action: 'mark-urgent-from-report',                         from: ANY, permission: 'mark-as-urgent:reportpage' },
  { action: 'mark-immediate-attention',                        from: ANY, permission: 'mark-as-immediate-attention:reportpage' },
  { action: 'acknowledge',                                     from: ANY, permission: 'acknowledge:procedure', only: 'unacknowledged' },
  { action: 'upload-document',                                 from: ANY, permission: 'upload-supporting-document:procedure' },
  { action: 'download-document',                               from: ANY, permission: 'download-supporting-document:procedure' },
  { action: 'delete-document',                                 from: ANY, permission: 'delete-supporting-documents:procedure' },
  { action: 'download-raw-data',        types: ['holter'],     from: ANY, permission: 'download-raw-data-holter:procedure', only: 'has-recording' },
  { action: 'download-raw-data',        types: ['ecg', 'abp'], from: ANY, permission: 'create:procedure', only: 'has-recording' },
  { action: 'download-report',                                 from: ANY, permission: 'download-report:procedure', only: 'has-findings' },
  { action: 'merge-patient',                                   from: ANY, permission: null },
  { action: 'unmerge-patient',                                 from: ANY, permission: null },
  { action: 'correct-patient',                                 from: ANY, permission: null },
  { action: 'report-changed',                                  from: [...REPORTABLE, 'sent-for-review'], permission: null },
  { action: 'reissue',                                         from: ['finalised'], permission: null },
] as const satisfies readonly LifecycleRow[];

export type ProcedureAction = (typeof ROWS)[number]['action'];
export const LIFECYCLE: readonly LifecycleRow<ProcedureAction>[] = ROWS;

export const preconditionsOf = ({ only = [] }: LifecycleRow): readonly Precondition[] =>
  typeof only === 'string' ? [only] : only;

/** The permissions that open the route of these actions. The service then needs the one for the procedure's type. */
export function accessTo(...actions: ProcedureAction[]): readonly [Permission, ...Permission[]] {
  const rows = LIFECYCLE.filter(({ action }) => actions.includes(action));
  const [first, ...others] = new Set(rows.flatMap(({ permission }) => permission ?? []));
  return [first, ...others];
}
