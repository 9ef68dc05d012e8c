import type { Query } from '@beatbox/client';
import { STATUSES, TYPES } from '../procedures/vocabulary';
import { keysOf } from '../ui/format';
import { Store } from '../ui/store';
import { type Filters, oneOf } from '../ui/url-filters';

export const FILTER_NAMES = ['q', 'lab', 'type', 'status', 'show', 'from', 'to', 'sort'] as const;
export type FilterName = (typeof FILTER_NAMES)[number];

export const SORTS = {
  priority: 'Priority first',
  newest: 'Newest first',
  oldest: 'Oldest first',
  patient: 'By patient',
};

export const VIEWS = {
  mine: 'Needs my action',
  reviewing: 'Sent to me for review',
  attention: 'Immediate attention',
  critical: 'Critical findings',
  urgent: 'Urgent',
  repeat: 'Repeat to follow up',
  overdue: 'Overdue recorders',
  suggested: 'Raised by the analysis',
};

const listOf = <Value extends string>(expected: Value[], text = ''): Value[] | undefined => {
  const given = expected.filter((one) => text.split(',').includes(one));
  return given.length > 0 ? given : undefined;
};

/** The address's filters as the API takes them. */
export function queryOf(
  { q, lab, type, status, show, from, to, sort }: Filters<FilterName>,
  myId: string,
): Query<'/procedures'> {
  const view = oneOf(keysOf(VIEWS), show);
  const views: Record<keyof typeof VIEWS, Query<'/procedures'>> = {
    mine: { needsMyAction: true },
    reviewing: { reviewerId: myId },
    attention: { immediateAttention: true },
    critical: { critical: true },
    urgent: { urgent: true },
    repeat: { unacknowledgedRepeat: true },
    overdue: { overdue: true },
    suggested: { suggested: true },
  };
  return {
    q,
    from,
    to,
    labId: lab ? [lab] : undefined,
    type: listOf(TYPES, type),
    status: listOf(STATUSES, status),
    sort: oneOf(keysOf(SORTS), sort),
    ...(view && views[view]),
  };
}

/** The worklist as it was last seen: where a report page goes back to, and finds its next procedure. */
export const lastWorklist = new Store<{ userId?: string; filters: Filters<FilterName> }>({ filters: {} });

export function lastFilters(userId: string): Filters<FilterName> {
  const last = lastWorklist.get();
  return last.userId === userId ? last.filters : {};
}

export function worklistHref(userId: string): string {
  return `/?${new URLSearchParams(lastFilters(userId))}`;
}
