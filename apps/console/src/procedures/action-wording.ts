export interface Wording {
  label: string;
  done: string;
  /** What the user is asked to write first. An action that asks nothing happens at once. */
  asks?: 'reason' | 'note' | 'optional note';
  danger?: boolean;
  /** What follows, where the label does not say. */
  hint?: string;
}

// prettier-ignore
export const ACTIONS = {
  acknowledge:                { label: 'Acknowledge',              done: 'Acknowledged',                   asks: 'optional note' },
  'send-for-analysis':        { label: 'Send for analysis',        done: 'Sent for analysis' },
  'complete-review':          { label: 'Complete review',          done: 'Review completed',               asks: 'optional note' },
  'request-review':           { label: 'Request review',           done: 'Review requested',               asks: 'note' },
  'withdraw-review':          { label: 'Withdraw review',          done: 'Review withdrawn' },
  'mark-immediate-attention': { label: 'Flag immediate attention', done: 'Flagged for immediate attention', asks: 'note', hint: 'The note goes out with the result.' },
  resend:                     { label: 'Resend for analysis',      done: 'Sent for analysis again',        asks: 'optional note' },
  revise:                     { label: 'Revise report',            done: 'Reopened for revision',          asks: 'reason' },
  repeat:                     { label: 'Request repeat',           done: 'Repeat requested',               asks: 'reason' },
  'cancel-repeat':            { label: 'Cancel repeat',            done: 'Repeat cancelled' },
  unreject:                   { label: 'Undo rejection',           done: 'Rejection undone' },
  reject:                     { label: 'Reject',                   done: 'Rejected',                       asks: 'reason', danger: true },
  retract:                    { label: 'Retract report',           done: 'Report retracted',               asks: 'reason', danger: true, hint: 'This cannot be undone. The report is marked as issued in error, and every system that was sent it is told, with your reason. To correct a report, revise it instead.' },
} as const satisfies Record<string, Wording>;

export type Action = keyof typeof ACTIONS;
