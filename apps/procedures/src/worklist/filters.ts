import { allOf, anyOf, type Condition } from '@beatbox/access/sql';
import {
  CRITICAL_SUGGESTIONS,
  type lookUpCardHolders,
  type ProcedureAction,
  type ProcedureStatus,
  ProcedureType,
  type Reply,
  type WorklistFilter,
} from '@beatbox/contracts';
import { isNarrow, matchingPatient } from '@beatbox/patient-search';
import type { Call } from '@beatbox/platform';
import { sql } from 'kysely';
import { ruleFor } from '../lifecycle/rules';
import { ofPatient } from '../projections/same-person';

// In these conditions `p` is the table of procedures.

/** `holders` are the patients on the Medicare cards that the search names. */
export type Filter = WorklistFilter & { holders?: Reply<typeof lookUpCardHolders> };

export function matching(call: Call, filter: Filter): Condition {
  const { q, labId, patientId, deviceId, type, status, reviewerId, from, to } = filter;
  return allOf([
    q && ofPatientsMatching(q, filter.holders),
    labId && oneOf('p.lab_id', labId),
    type && oneOf('p.type', type),
    status && oneOf('p.status', status),
    patientId && ofPatient(patientId),
    deviceId && sql`p.device_id = ${deviceId}`,
    reviewerId && sql`p.review is not null and p.review #>> '{reviewer,id}' = ${reviewerId}`,
    is(filter.urgent, () => sql`p.urgent`),
    is(filter.immediateAttention, () => sql`p.immediate_attention`),
    is(filter.unacknowledgedRepeat, () => sql`p.unacknowledged_repeat`),
    is(
      filter.overdue,
      () =>
        sql`p.status = 'enrolled' and coalesce(p.hook_up_at + make_interval(hours => p.planned_duration_hours) < now(), false)`,
    ),
    is(filter.critical, () => sql`p.suggestions && ${[...CRITICAL_SUGGESTIONS]}::text[]`),
    is(filter.suggested, () => sql`p.suggestions <> '{}'`),
    is(filter.needsMyAction, () => needsActionOf(call)),
    from && enrolled('>=', from),
    to && enrolled('<', to),
  ]);
}

/** An array has the few patients of a narrow search found first. Sorted by name, a join could walk the whole alphabet. */
function ofPatientsMatching(search: string, holders: Filter['holders'] = []): Condition {
  const holds = (card: string): Condition =>
    sql`id = any(${holders.filter((holder) => holder.card === card).map(({ id }) => id)}::uuid[])`;
  const matches = matchingPatient(search, holds);
  const survivors = sql`array(select merged_into from patients where merged_into is not null and ${matches})`;
  const found = sql`select id from patients where ${matches} or id = any(${survivors})`;
  return isNarrow(search) ? sql`p.patient_id = any(array(${found}))` : sql`p.patient_id in (${found})`;
}

/** With one value this is an equality, which keeps an index's order where a list would not. */
function oneOf(column: string, values: readonly string[]): Condition {
  return values.length === 0 ? sql`false` : sql`${sql.ref(column)} in (${sql.join(values)})`;
}

function is(wanted: boolean | undefined, condition: () => Condition): Condition | undefined {
  if (wanted === undefined) return undefined;
  return wanted ? condition() : sql`not (${condition()})`;
}

/** A date is a whole day in each lab's own zone. The wider bound, true in any zone, is the one that an index can use. */
function enrolled(operator: '>=' | '<', bound: string): Condition {
  const compared = sql`p.created_at ${sql.raw(operator)}`;
  if (bound.includes('T')) return sql`${compared} ${new Date(bound)}`;
  const midnight = sql`(${bound}::date + ${operator === '<' ? 1 : 0}::integer)::timestamp`;
  return sql`
    ${compared} (${midnight} at time zone 'UTC') + make_interval(days => ${operator === '<' ? 1 : -1})
    and ${compared} (select ${midnight} at time zone time_zone from labs where id = p.lab_id)`;
}

interface Awaited {
  action: ProcedureAction;
  from?: ProcedureStatus[];
  when?: Condition;
  /** It does not wait for someone who may take this action. */
  unless?: ProcedureAction;
}

/** The actions that a procedure waits for, each with what narrows it beyond the lifecycle's own statuses. */
function awaitedOf(userId: string): Awaited[] {
  const isReviewRequired: Condition = sql`p.lab_id in (select id from labs where require_review)`;
  const isMine: Condition = sql`
    p.review #>> '{requestedBy,id}' is distinct from ${userId}
    and coalesce(p.review #>> '{reviewer,id}', ${userId}) = ${userId}`;
  return [
    { action: 'send-for-analysis' },
    { action: 'resend', from: ['analysis-failed'] },
    { action: 'complete-review', when: isMine },
    { action: 'mark-reviewed', when: isReviewRequired, unless: 'confirm' },
    { action: 'confirm', when: sql`p.status = 'reviewed' or not ${isReviewRequired}` },
    { action: 'acknowledge', when: sql`p.immediate_attention or p.unacknowledged_repeat or p.unacknowledged_critical` },
  ];
}

/** As the indexes of the few procedures that can wait for anyone spell it. */
const MAY_WAIT: Condition = sql`
  p.status not in ('enrolled', 'finalised', 'repeat-received', 'rejected', 'retracted')
  or p.immediate_attention or p.unacknowledged_repeat or p.unacknowledged_critical`;

function needsActionOf(call: Call): Condition {
  const waitsForCaller = anyOf(
    awaitedOf(call.caller.id).map(({ action, from, when, unless }) => {
      const byType = ProcedureType.options.map((type) => {
        const rule = ruleFor(action, type);
        const holds = (one: ProcedureAction): Condition => {
          const reaches = ruleFor(one, type)?.needs.map((permission) => call.caller.reach(permission, 'p')) ?? [];
          return allOf(reaches);
        };
        return (
          rule &&
          allOf([
            sql`p.type = ${type}`,
            oneOf('p.status', from ?? rule.from),
            holds(action),
            unless && sql`not ${holds(unless)}`,
          ])
        );
      });
      return allOf([when, anyOf(byType)]);
    }),
  );
  // Hidden from the planner, which would otherwise read and sort every procedure in reach, or in these statuses.
  return allOf([MAY_WAIT, sql`coalesce(${waitsForCaller}, false)`]);
}
