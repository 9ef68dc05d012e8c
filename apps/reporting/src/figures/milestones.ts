import { unitIdOf } from '@beatbox/access';
import {
  type Answer,
  type Input,
  procedureChanged,
  type ProcedureStatus,
  type Rebuild,
  rebuildMilestones,
  type StatusChange,
} from '@beatbox/contracts';
import { type Call, Consume, Handle, ProceduresClient, typedTables, UnitsClient, type Work } from '@beatbox/platform';
import { Controller } from '@nestjs/common';
import { sql } from 'kysely';
import { MilestonesEntity } from './milestones.entity';

/** When each procedure first reached each step. The earliest time wins, so the order of the events does not matter. */
@Controller()
export class Milestones {
  constructor(
    private readonly units: UnitsClient,
    private readonly procedures: ProceduresClient,
  ) {}

  @Consume(procedureChanged, { name: 'milestones', only: ({ status, previousStatus }) => status !== previousStatus })
  async take(change: StatusChange, work: Work): Promise<void> {
    await note(work, change, await this.zoneFor(work, [change]));
  }

  /** From the procedures' own history, which outlasts their events. */
  @Handle(rebuildMilestones)
  async rebuild({ after }: Input<Rebuild>, call: Call): Promise<Answer<Rebuild>> {
    const history = await this.procedures.listStatusChanges(call, { after });
    const byProcedure = Map.groupBy(history, (change) => change.procedureId);
    for (const [id, changes] of byProcedure) {
      const timeZone = await this.zoneFor(call, changes);
      await call.transaction(async () => {
        // A row that has moved on since the history was read holds a step that the history lacks.
        await call.unscoped.em.nativeDelete(MilestonesEntity, { id, sequence: { $lte: changes.at(-1)?.sequence } });
        for (const change of changes) await note(call, change, timeZone);
      });
    }
    return { count: byProcedure.size, last: [...byProcedure.keys()].at(-1) ?? null };
  }

  /** Only the month of a signature depends on the lab's zone. */
  private async zoneFor(work: Work, changes: StatusChange[]): Promise<string> {
    const signing = changes.find(({ status }) => status === 'finalised');
    const lab = signing && (await this.units.lookUpLab(work, { id: unitIdOf(signing.unitPath) }));
    return lab?.timeZone ?? 'UTC';
  }
}

async function note(work: Work, change: StatusChange, timeZone: string): Promise<void> {
  const { procedureId: id, unitPath, type, sequence, status, at } = change;
  const reached = (...statuses: ProcedureStatus[]): string | null => (statuses.includes(status) ? at : null);
  const steps = {
    enrolled_at: reached('enrolled'),
    received_at: reached('data-received', 'unreviewed'),
    sent_at: reached('sent-for-analysis'),
    analysed_at: reached('analysed'),
    finalised_at: reached('finalised'),
    // Swedish dates are written as ISO's are.
    finalised_month: reached('finalised') && new Date(at).toLocaleDateString('sv', { timeZone }).slice(0, 7),
  };
  const merged = {
    ...Object.fromEntries(
      Object.keys(steps).map((step) => [step, sql.raw(`least(milestones.${step}, excluded.${step})`)]),
    ),
    status: sql<ProcedureStatus>`case when excluded.sequence > milestones.sequence then excluded.status else milestones.status end`,
    sequence: sql<number>`greatest(milestones.sequence, excluded.sequence)`,
  };
  await work.unscoped.rows(
    typedTables(MilestonesEntity)
      .insertInto('milestones')
      .values({ id, unit_path: unitPath, type, sequence, status, ...steps })
      .onConflict((known) => known.column('id').doUpdateSet(merged)),
  );
}
