import { compareProcedure, type Comparison, type Input, MAX_EARLIER_STUDIES } from '@beatbox/contracts';
import { type Call, Handle, notFound, typedTables } from '@beatbox/platform';
import { Controller } from '@nestjs/common';
import { sql } from 'kysely';
import { readResult } from '../analysis/results';
import { reportPagePermission } from '../lifecycle/rules';
import { findProcedure, Procedures } from '../procedure/find';
import { type Procedure, ProcedureEntity } from '../procedure/procedure.entity';
import { RecordingEntity } from '../recordings/recording.entity';
import { compareFigures } from './figures';
import { ofPerson } from '../projections/same-person';

@Controller()
export class ComparisonController {
  @Handle(compareProcedure)
  async compare({ params, query }: Input<typeof compareProcedure>, call: Call): Promise<Comparison> {
    const current = await findReport(call, params.id);
    const studies = await earlierThan(call, current);
    const earlierId = query.earlierId ?? studies.at(0)?.id;
    if (!earlierId) return { studies, earlierId: null, figures: [] };
    if (!studies.some(({ id }) => id === earlierId)) throw notFound('earlier study');

    const before = await readResult(call, await findReport(call, earlierId));
    const now = await readResult(call, current);
    return { studies, earlierId, figures: compareFigures(before.findings, now.findings) };
  }
}

async function findReport(call: Call, id: string): Promise<Procedure> {
  const procedure = await findProcedure(call, id);
  call.require(reportPagePermission(procedure.type), procedure);
  return procedure;
}

const tables = typedTables(ProcedureEntity, RecordingEntity);

function earlierThan(call: Call, { id, patientId, type }: Procedure): Promise<Comparison['studies']> {
  const recordedAt = sql<string>`coalesce((r.summary ->> 'startedAt')::timestamptz, p.hook_up_at, p.created_at)`;
  const studies = tables
    .selectFrom('procedures as p')
    .leftJoin('recordings as r', 'r.id', 'p.recording_id')
    .select(['p.id', 'p.status', 'p.has_findings', 'p.created_at', recordedAt.as('recorded_at')])
    .select(({ fn }) => [
      fn.max(recordedAt).filterWhere('p.id', '=', id).over().as('this_recorded_at'),
      fn.max('p.created_at').filterWhere('p.id', '=', id).over().as('this_created_at'),
    ])
    .where(ofPerson(patientId))
    .where('p.type', '=', type)
    .where(call.caller.reach(reportPagePermission(type), 'p'));
  return call.repository(Procedures).rows(
    tables
      .selectFrom(studies.as('studies'))
      .select(['id', 'status', 'recorded_at as recordedAt'])
      .where('has_findings', '=', true)
      .where('status', 'not in', ['rejected', 'retracted', 'repeat-received'])
      .where(sql<boolean>`(recorded_at, created_at) < (this_recorded_at, this_created_at)`)
      .orderBy('recorded_at', 'desc')
      .orderBy('created_at', 'desc')
      .limit(MAX_EARLIER_STUDIES),
  );
}
