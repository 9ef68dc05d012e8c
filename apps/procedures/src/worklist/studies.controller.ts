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
import { type Call, Handle, type Query, typedTables } from '@beatbox/platform';
import { Controller } from '@nestjs/common';
import { type RawBuilder, type SelectQueryBuilder, sql } from 'kysely';
import { ATTENTION_NOTE } from '../alerts/attention';
import { STATUS_REASON } from '../history/status-reason';
import { reportPagePermission } from '../lifecycle/rules';
import { ORDERS_AS_PROCEDURES } from '../orders/as-procedures';
import { Orders } from '../orders/orders';
import { Procedures } from '../procedure/find';
import { ProcedureEntity } from '../procedure/procedure.entity';
import { ofPatient } from '../projections/same-person';
import { SignedReportEntity } from '../signing/signed-report.entity';
import { IDENTITY_IN_DOUBT, IS_WITHDRAWN } from '../signing/standing';

const tables = typedTables(ProcedureEntity, SignedReportEntity);

const COLUMNS = [
  'p.id',
  'p.type',
  'p.unit_path as unitPath',
  'p.lab_id as labId',
  'p.patient_id as patientId',
  'p.device_id as deviceId',
  'p.version',
  'p.created_at as createdAt',
  'p.updated_at as updatedAt',
  'p.order_reference as order',
  sql<string>`(select name from labs where id = p.lab_id)`.as('labName'),
] as const;
const ORDER_COLUMNS = [
  ...COLUMNS,
  'p.patient',
  'p.status',
  'p.urgent',
  'p.hook_up_at as hookUpAt',
  'p.repeat_of as repeatOf',
  'p.details',
  'p.immediate_attention as immediateAttention',
] as const;

const STATED_TIME = sql`coalesce(r.content #>> '{recording,startedAt}', r.content #>> '{details,hookUpAt}')`;
const RECORDED_AT = sql<string>`coalesce(${STATED_TIME}, r.content #>> '{recording,uploadedAt}')::timestamptz`;

/** A reissue, a reopening, a flag and a withdrawal each change the result, and leave the time of its signature as it was. */
const ISSUED_AT = sql<string>`greatest((r.signature ->> 'signedAt')::timestamptz, (
  select max(at) from history where procedure_id = p.id and (action in ('reissue', 'reopen-for-correction', 'mark-immediate-attention')
    or (from_status <> to_status and to_status = any(${[...WITHDRAWN_STATUSES]})))))`;

const SIGNED = tables
  .selectFrom('procedures as p')
  .innerJoin('signed_reports as r', (join) =>
    join.onRef('r.procedure_id', '=', 'p.id').onRef('r.version', '=', 'p.report_version'),
  )
  .select([...COLUMNS, 'r.signature', RECORDED_AT.as('recordedAt'), ISSUED_AT.as('issuedAt')])
  .select(({ ref }) => [
    ref('r.content', '->').key('patient').as('patient'),
    ref('r.content', '->>').key('conclusion').as('conclusion'),
    sql<SignedStudy['withdrawal']>`case when ${IS_WITHDRAWN} then ${STATUS_REASON} end`.as('withdrawal'),
    IDENTITY_IN_DOUBT.as('identityInDoubt'),
    sql<string | null>`coalesce(${ATTENTION_NOTE}, r.content #>> '{attention,note}')`.as('attentionNote'),
    sql<boolean>`(r.content #>> '{recording,synthetic}') is not distinct from 'true'`.as('synthetic'),
    sql<boolean>`${STATED_TIME} is null`.as('untimed'),
    sql<SignedStudy['findings']>`(r.content ->> 'findings')::jsonb - '{trend,hourly,events,readings}'::text[]`.as(
      'findings',
    ),
  ]);

@Controller()
export class StudiesController {
  @Handle(listOrders)
  async orders(query: Input<typeof listOrders>, call: Call): Promise<Order[]> {
    const wanted = [sql<boolean>`p.status = any(${query.statuses})`, within(sql`p.created_at`, query.enrolled)];
    const unordered = tables.selectFrom('procedures as p').select(ORDER_COLUMNS).where('p.order_reference', 'is', null);
    const ordered = tables.selectFrom(ORDERS_AS_PROCEDURES.as('p')).select(ORDER_COLUMNS);
    const enrolled = await call.repository(Procedures).rows(pageOf(unordered, query, wanted));
    const placed = await call.repository(Orders).rows(pageOf(ordered, query, wanted));
    const isNewer = (a: Order, b: Order): number =>
      +new Date(b.createdAt) - +new Date(a.createdAt) || (a.id < b.id ? 1 : -1);
    return [...enrolled, ...placed].sort(isNewer).slice(0, query.limit);
  }

  @Handle(listSignedStudies)
  signed(query: Input<typeof listSignedStudies>, call: Call): Promise<SignedStudy[]> {
    const page = pageOf(SIGNED, query, [
      anyOf(query.types.map((type) => sql`p.type = ${type} and ${call.caller.reach(reportPagePermission(type), 'p')}`)),
      sql`case when ${IS_WITHDRAWN} then ${query.withdrawn}::boolean
        when ${IDENTITY_IN_DOUBT} then ${query.identityInDoubt}::boolean else (r.version > 1) = any(${query.amended}::boolean[]) end`,
      query.basedOn ? sql`p.id = ${query.basedOn} or p.order_reference ->> 'id' = ${query.basedOn}` : sql`true`,
      within(RECORDED_AT, query.recorded),
      within(ISSUED_AT, query.signed),
    ]);
    return call.repository(Procedures).rows(page);
  }
}

function pageOf<Tables, From extends keyof Tables, Row>(
  rows: SelectQueryBuilder<Tables, From, Row>,
  query: StudyQuery,
  conditions: Condition[],
): Query<Row> {
  const { ids, patientIds, types, updated, startAt, limit } = query;
  const wanted = allOf([
    ...ids.map((id): Condition => sql`p.id = ${id}`),
    ...patientIds.map(ofPatient),
    sql`p.type = any(${types})`,
    within(sql`p.updated_at`, updated),
    startAt && sql`(p.created_at, p.id) <= (${new Date(startAt[0])}, ${startAt[1]})`,
    ...conditions,
  ]);
  return rows
    .where(wanted)
    .orderBy(sql`p.created_at desc, p.id desc`)
    .limit(limit);
}

function within(moment: RawBuilder<unknown>, { from, before }: Period): Condition {
  return allOf([from && sql`${moment} >= ${from}`, before && sql`${moment} < ${before}`]);
}
