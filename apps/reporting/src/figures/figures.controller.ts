import { allOf } from '@beatbox/access/sql';
import {
  type Answer,
  Id,
  type Input,
  listFinalisedCounts,
  listTurnaround,
  type Page,
  ProcedureType,
  type Turnaround,
} from '@beatbox/contracts';
import { Call, Handle, readCursor, toPage, typedTables, UnitsClient } from '@beatbox/platform';
import { Controller } from '@nestjs/common';
import { type NotNull, sql } from 'kysely';
import { z } from 'zod';
import { MilestonesEntity, ProcedureMilestones } from './milestones.entity';

const STAGES: Record<keyof Turnaround['stages'], string> = {
  recording: 'received_at - enrolled_at',
  sending: 'sent_at - received_at',
  analysis: 'analysed_at - sent_at',
  // An ECG or ABP study has its findings as soon as it is uploaded.
  reporting: 'finalised_at - coalesce(analysed_at, received_at)',
  total: 'finalised_at - enrolled_at',
};

const STAGE_FIGURES = Object.entries(STAGES).map(([name, duration]) => {
  const percentile = (share: number): string =>
    `extract(epoch from percentile_cont(${share}) within group (order by ${duration}))`;
  return sql.raw(
    `'${name}', json_build_object('count', count(${duration}), 'medianSeconds', ${percentile(0.5)}, 'p90Seconds', ${percentile(0.9)})`,
  );
});

/** Told beside the finalised and never taken from them, so that a month which was invoiced stays as it was. */
const RETRACTED = sql<number>`count(*) filter (where status = 'retracted')`;

const MILESTONES = typedTables(MilestonesEntity).selectFrom('milestones');

const TURNAROUND = MILESTONES.select([
  sql<string>`unit_path[4]`.as('labId'),
  'type',
  sql<Turnaround['volumes']>`json_build_object(
    'enrolled', count(*), 'finalised', count(finalised_at), 'rejected', count(*) filter (where status = 'rejected'),
    'retracted', ${RETRACTED}
  )`.as('volumes'),
  sql<Turnaround['stages']>`json_build_object(${sql.join(STAGE_FIGURES)})`.as('stages'),
])
  .groupBy(['labId', 'type'])
  .orderBy('labId')
  .orderBy('type');

const FINALISED = MILESTONES.select(({ fn }) => [
  sql<string>`unit_path[1]`.as('billingEntityId'),
  'finalised_month as month',
  fn.countAll<number>().as('total'),
  RETRACTED.as('retracted'),
  ...ProcedureType.options.map((type) => fn.countAll<number>().filterWhere('type', '=', type).as(type)),
])
  .$narrowType<{ month: NotNull }>()
  .groupBy(['billingEntityId', 'month'])
  .orderBy('billingEntityId')
  .orderBy('month');

const Cursor = z.tuple([Id, z.string()]);

type FinalisedCounts = Answer<typeof listFinalisedCounts>;

@Controller()
export class FiguresController {
  constructor(private readonly units: UnitsClient) {}

  @Handle(listTurnaround)
  async turnaround({ query }: Input<typeof listTurnaround>, call: Call): Promise<Page<Turnaround>> {
    const after = readCursor(query.cursor, Cursor);
    const wanted = allOf([
      query.unitId && sql`unit_path @> array[${query.unitId}::uuid]`,
      sql`enrolled_at >= coalesce(${query.from}::timestamptz, now() - interval '90 days')`,
      query.to && sql`enrolled_at < ${query.to}`,
      query.type && sql`type = ${query.type}`,
      after && sql`(unit_path[4], type) > (${after[0]}, ${after[1]})`,
    ]);
    const rows = await call.repository(ProcedureMilestones).rows(TURNAROUND.where(wanted).limit(query.limit + 1));
    const nameOf = await this.unitNames(
      call,
      rows.map((row) => row.labId),
    );
    return toPage(
      rows.map((row) => ({ ...row, labName: nameOf(row.labId) })),
      query.limit,
      (row) => [row.labId, row.type],
    );
  }

  @Handle(listFinalisedCounts)
  async finalised({ query }: Input<typeof listFinalisedCounts>, call: Call): Promise<FinalisedCounts> {
    const after = readCursor(query.cursor, Cursor);
    const wanted = allOf([
      query.unitId && sql`unit_path @> array[${query.unitId}::uuid]`,
      call.caller.reach('view-billing-entity:businessunit', 'milestones'),
      sql`finalised_month between ${query.from ?? '0000-01'} and ${query.to ?? '9999-12'}`,
      after && sql`(unit_path[1], finalised_month) > (${after[0]}, ${after[1]})`,
    ]);
    const rows = await call.repository(ProcedureMilestones).rows(FINALISED.where(wanted).limit(query.limit + 1));
    const nameOf = await this.unitNames(
      call,
      rows.map((row) => row.billingEntityId),
    );
    const named = rows.map((row) => ({ ...row, billingEntityName: nameOf(row.billingEntityId) }));
    return toPage(named, query.limit, (row) => [row.billingEntityId, row.month]);
  }

  private async unitNames(call: Call, ids: string[]): Promise<(id: string) => string> {
    const units = await this.units.lookUpUnits(call, { ids: [...new Set(ids)] });
    return (id) => units.find((unit) => unit.id === id)?.name ?? '';
  }
}
