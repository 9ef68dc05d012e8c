export type NoticeCode =
  | 'defect-forgiven'
  | 'length-differs'
  | 'lead-left-out'
  | 'lead-without-signal'
  | 'samples-missing'
  | 'samples-unread'
  | 'start-unusable'
  | 'cart-value-unusable'
  | 'column-unread'
  | 'amplitude-doubtful';

/** Something that a reader forgave or doubts, for whoever signs the report. Like a refusal, it holds no patient data. */
export interface Notice {
  readonly code: NoticeCode;
  readonly text: string;
}

const MAX_NOTICES = 20;

/** Each once, and no more than a person will read. */
export function distinctNotices(notices: readonly Notice[]): Notice[] {
  return [...new Map(notices.map((notice) => [notice.text, notice])).values()].slice(0, MAX_NOTICES);
}

/** "Lead II" or "Leads II, V1 and V2". */
export function leadList(leads: readonly string[]): string {
  return `${leads.length === 1 ? 'Lead' : 'Leads'} ${new Intl.ListFormat('en-AU').format(leads)}`;
}
