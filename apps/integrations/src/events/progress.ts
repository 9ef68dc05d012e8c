import { type ProcedureChange, procedureChanged } from '@beatbox/contracts';
import { fillIn, prepared, typedTables, type Work } from '@beatbox/platform';
import type { InferEntity } from '@mikro-orm/postgresql';
import { sql } from 'kysely';
import { HeldChangeEntity, PublishedEntity } from './progress.entities';

export const tables = typedTables(PublishedEntity, HeldChangeEntity);

export interface Entry {
  eventId: string;
  change: ProcedureChange;
}

export type Progress = InferEntity<typeof PublishedEntity>;

/** Everyone locks in the order of the ids, so two batches never wait for each other in a circle. */
export function lockProgress(work: Work, procedureIds: string[]): Promise<Progress[]> {
  const locked = tables
    .insertInto('published')
    .columns(['procedure_id'])
    .expression(sql`select unnest(${procedureIds.toSorted()}::uuid[])`)
    .onConflict((known) => known.column('procedure_id').doUpdateSet({ sequence: sql`published.sequence` }))
    .returning(['procedure_id as procedureId', 'sequence', 'report_version as reportVersion', 'skipped']);
  return work.unscoped.rows(prepared(locked));
}

export async function saveProgress(work: Work, all: Progress[]): Promise<void> {
  await work.unscoped.rows(
    prepared(sql`
      insert into published (procedure_id, sequence, report_version, skipped)
      select * from json_to_recordset(${JSON.stringify(all)})
        given ("procedureId" uuid, sequence integer, "reportVersion" integer, skipped integer[])
      on conflict (procedure_id) do update
        set sequence = excluded.sequence, report_version = excluded.report_version, skipped = excluded.skipped`),
  );
}

export async function heldOf(work: Work, procedureIds: string[]): Promise<Entry[]> {
  const held = tables.selectFrom('held_changes').select(['fact_id as eventId', 'change']);
  const rows = await work.unscoped.rows(held.where('procedure_id', 'in', procedureIds));
  return rows.map(({ eventId, change }) => ({ eventId, change: fillIn(procedureChanged.data, change) }));
}

export async function hold(work: Work, entries: Entry[]): Promise<void> {
  if (entries.length === 0) return;
  const rows = entries.map(({ eventId, change }) => ({
    ...{ procedure_id: change.procedureId, sequence: change.sequence },
    ...{ fact_id: eventId, change },
  }));
  await work.unscoped.rows(
    tables
      .insertInto('held_changes')
      .values(rows)
      .onConflict((known) => known.doNothing()),
  );
}

export async function release(work: Work, entries: Entry[]): Promise<void> {
  for (const { procedureId, sequence } of entries.map(({ change }) => change))
    await work.unscoped.em.nativeDelete(HeldChangeEntity, { procedureId, sequence });
}
