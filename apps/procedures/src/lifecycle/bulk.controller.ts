import {
  type Actor,
  type BulkOutcome,
  bulkReject,
  bulkSend,
  type Input,
  type LabProfile,
  type ProcedureAction,
} from '@beatbox/contracts';
import { type Call, Handle, hasStatus, notFound, UnitsClient } from '@beatbox/platform';
import { Controller } from '@nestjs/common';
import { sql } from 'kysely';
import { admit, audited, lockAll, Procedures } from '../procedure/find';
import { apply } from './apply';
import { Colleagues } from './colleagues';

@Controller()
export class BulkController {
  constructor(
    private readonly units: UnitsClient,
    private readonly colleagues: Colleagues,
  ) {}

  @Handle(bulkSend)
  async send({ body }: Input<typeof bulkSend>, call: Call): Promise<BulkOutcome> {
    const inLabs = await call
      .repository(Procedures)
      .rows(
        sql<{ labId: string }>`select distinct lab_id as "labId" from procedures where id = any(${body.ids}::uuid[])`,
      );
    const labs: LabProfile[] = [];
    for (const procedure of inLabs) labs.push(await this.units.labOf(call, procedure));
    return actOnEach(call, 'bulk-send', body, labs);
  }

  @Handle(bulkReject)
  async reject({ body }: Input<typeof bulkReject>, call: Call): Promise<BulkOutcome> {
    const visible = await call.repository(Procedures).rows(
      sql<{
        unitPath: string[];
      }>`select unit_path as "unitPath" from procedures where id = any(${body.ids}::uuid[]) limit 1`,
    );
    const actor = visible.length > 0 ? await this.colleagues.printedActor(call, visible[0]) : undefined;
    return actOnEach(call, 'bulk-reject', { ...body, actor });
  }
}

/** One procedure's refusal is reported in its place, and does not hold the others back. */
async function actOnEach(
  call: Call,
  action: ProcedureAction,
  { ids, reason, actor = call.caller.actor }: { ids: string[]; reason?: string; actor?: Actor },
  labs: LabProfile[] = [],
): Promise<BulkOutcome> {
  const visible = (await lockAll(call, { id: ids })).filter((procedure) =>
    call.repository(Procedures).canSee(procedure),
  );
  const items: BulkOutcome['items'] = [];
  for (const id of new Set(ids)) {
    const procedure = visible.find((each) => each.id === id);
    try {
      if (!procedure) throw notFound('procedure');
      admit(call, procedure, action);
    } catch (error) {
      if (!hasStatus(error, 403, 404, 409)) throw error;
      items.push({ id, ok: false, status: procedure?.status ?? null, problem: error.toJSON() });
      continue;
    }
    const lab = labs.find((each) => each.id === procedure.labId);
    await apply(call, procedure, action, { actor, reason, lab });
    call.audit.include(audited(procedure));
    items.push({ id, ok: true, status: procedure.status, problem: null });
  }
  call.audit.note({ refused: String(items.filter(({ ok }) => !ok).length) });
  return { items };
}
