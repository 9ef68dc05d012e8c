import { allOf, anyOf, type Condition } from '@beatbox/access/sql';
import {
  type Input,
  listOrders,
  listSignedStudies,
  type Order,
  type Period,
  type SignedStudy,
  type StudyQuery,
  WITHDRAWN_STATUSES,
} from '@beatbox/contracts';
import { type Call, Handle } from '@beatbox/platform';
import { Controller } from '@nestjs/common';
import { type RawBuilder, sql } from 'kysely';
import { STATUS_REASON } from '../history/status-reason';
import { reportPagePermission } from '../lifecycle/rules';
import { ORDERS_AS_PROCEDURES } from '../orders/as-procedures';
import { Orders } from '../orders/orders';
import { Procedures } from '../procedure/find';
import { ofPatient } from '../projections/same-person';

const COLUMNS = sql.raw(`
  p.id, p.type, p.unit_path as "unitPath", p.lab_id as "labId", p.patient_id as "patientId", p.device_id as "deviceId",
  p.version, p.created_at as "createdAt", p.updated_at as "updatedAt",
  p.order_reference as "order", (select name from labs where id = p.lab_id) as "labName"`);

const IS_WITHDRAWN = sql`p.status = any(${[...WITHDRAWN_STATUSES]})`;
const identityIn = (patient: string): RawBuilder<unknown> =>
  sql.raw(
    `(${['firstName', 'lastName', 'mrn', 'sex', 'dateOfBirth'].map((field) => `${patient} ->> '${field}'`).join()})`,
  );
/** A finalised report is reissued or reopened with each correction, so only one that is open can differ. */
const IDENTITY_IN_DOUBT = sql`case when p.status = 'finalised' or ${IS_WITHDRAWN} then false
  else ${identityIn('p.patient')} is distinct from ${identityIn("r.content -> 'patient'")} end`;
const STATED_TIME = sql`coalesce(r.content #>> '{recording,startedAt}', r.content #>> '{details,hookUpAt}')`;
const RECORDED_AT = sql`coalesce(${STATED_TIME}, r.content #>> '{recording,uploadedAt}')::timestamptz`;

/** A reissue, a reopening, a flag and a withdrawal each change the result, and leave the time of its signature as it was. */
const ISSUED_AT = sql`greatest((r.signature ->> 'signedAt')::timestamptz, (
  select max(at) from history where procedure_id = p.id and (action in ('reissue', 'reopen-for-correction', 'mark-immediate-attention')
    or (from_status <> to_status and to_status = any(${[...WITHDRAWN_STATUSES]})))))`;

@Controller()
export class StudiesController {
  @Handle(listOrders)
  async orders(query: Input<typeof listOrders>, call: Call): Promise<Order[]> {
    const enrolled = await call.repository(Procedures).rows(sql<Order>`
      select ${COLUMNS}, p.patient, p.status, p.urgent, p.hook_up_at as "hookUpAt", p.repeat_of as "repeatOf", p.details,
        p.immediate_attention as "immediateAttention"
      from procedures p
      ${pageWhere(query, [sql`p.order_reference is null`, sql`p.status = any(${query.statuses})`, within(sql`p.created_at`, query.enrolled)])}`);
    const placed = await call.repository(Orders).rows(sql<Order>`
      select ${COLUMNS}, p.patient, p.status, p.urgent, p.hook_up_at as "hookUpAt", null as "repeatOf", p.details,
        p.immediate_attention as "immediateAttention"
      from (${ORDERS_AS_PROCEDURES}) p
      ${pageWhere(query, [sql`p.status = any(${query.statuses})`, within(sql`p.created_at`, query.enrolled)])}`);
    const isNewer = (a: Order, b: Order): number =>
      +new Date(b.createdAt) - +new Date(a.createdAt) || (a.id < b.id ? 1 : -1);
    return [...enrolled, ...placed].sort(isNewer).slice(0, query.limit);
  }

  @Handle(listSignedStudies)
  signed(query: Input<typeof listSignedStudies>, call: Call): Promise<SignedStudy[]> {
    return call.repository(Procedures).rows(sql<SignedStudy>`
      select ${COLUMNS}, r.content -> 'patient' as patient, r.content ->> 'conclusion' as conclusion, r.signature,
        case when ${IS_WITHDRAWN} then ${STATUS_REASON} end as withdrawal, ${IDENTITY_IN_DOUBT} as "identityInDoubt",
        coalesce(p.attention_note, r.content #>> '{attention,note}') as "attentionNote",
        ${RECORDED_AT} as "recordedAt", (r.content #>> '{recording,synthetic}') is not distinct from 'true' as synthetic,
        ${STATED_TIME} is null as untimed, ${ISSUED_AT} as "issuedAt",
        (r.content ->> 'findings')::jsonb - '{trend,hourly,events,readings}'::text[] as findings
      from procedures p join signed_reports r on r.procedure_id = p.id and r.version = p.report_version
      ${pageWhere(query, [
        anyOf(
          query.types.map((type) => sql`p.type = ${type} and ${call.caller.reach(reportPagePermission(type), 'p')}`),
        ),
        sql`case when ${IS_WITHDRAWN} then ${query.withdrawn}::boolean
          when ${IDENTITY_IN_DOUBT} then ${query.identityInDoubt}::boolean else (r.version > 1) = any(${query.amended}::boolean[]) end`,
        query.basedOn ? sql`p.id = ${query.basedOn} or p.order_reference ->> 'id' = ${query.basedOn}` : sql`true`,
        within(RECORDED_AT, query.recorded),
        within(ISSUED_AT, query.signed),
      ])}`);
  }
}

function pageWhere(query: StudyQuery, conditions: Condition[]): RawBuilder<unknown> {
  const { ids, patientIds, types, updated, startAt, limit } = query;
  const wanted = allOf([
    ...ids.map((id): Condition => sql`p.id = ${id}`),
    ...patientIds.map(ofPatient),
    sql`p.type = any(${types})`,
    within(sql`p.updated_at`, updated),
    startAt && sql`(p.created_at, p.id) <= (${new Date(startAt[0])}, ${startAt[1]})`,
    ...conditions,
  ]);
  return sql`where ${wanted} order by p.created_at desc, p.id desc limit ${limit}`;
}

function within(moment: RawBuilder<unknown>, { from, before }: Period): Condition {
  return allOf([from && sql`${moment} >= ${from}`, before && sql`${moment} < ${before}`]);
}
