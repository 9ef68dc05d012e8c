import { compareProcedure, type Comparison, type Input, MAX_EARLIER_STUDIES } from '@beatbox/contracts';
import { type Call, Handle, notFound } from '@beatbox/platform';
import { Controller } from '@nestjs/common';
import { sql } from 'kysely';
import { readResult } from '../analysis/results';
import { reportPagePermission } from '../lifecycle/rules';
import { findProcedure, Procedures } from '../procedure/find';
import type { Procedure } from '../procedure/procedure.entity';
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

function earlierThan(call: Call, { id, patientId, type }: Procedure): Promise<Comparison['studies']> {
  return call.repository(Procedures).rows(sql<Comparison['studies'][number]>`
    select id, status, recorded_at as "recordedAt" from (
      select *, max(recorded_at) filter (where id = ${id}) over () as this_recorded_at,
        max(created_at) filter (where id = ${id}) over () as this_created_at
      from (
        select p.id, p.status, p.has_findings, p.created_at,
          coalesce((r.summary ->> 'startedAt')::timestamptz, p.hook_up_at, p.created_at) as recorded_at
        from procedures p left join recordings r on r.id = p.recording_id
        where ${ofPerson(patientId)} and p.type = ${type} and ${call.caller.reach(reportPagePermission(type), 'p')}
      ) dated
    ) studies
    where has_findings and status not in ('rejected', 'retracted', 'repeat-received')
      and (recorded_at, created_at) < (this_recorded_at, this_created_at)
    order by recorded_at desc, created_at desc limit ${MAX_EARLIER_STUDIES}`);
}
