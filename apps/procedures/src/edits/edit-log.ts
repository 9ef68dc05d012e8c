import type { Actor, Edit, EditState, ReportContent, StoredFile } from '@beatbox/contracts';
import { typedTables, type Work } from '@beatbox/platform';
import { sql } from 'kysely';
import type { Procedure } from '../procedure/procedure.entity';
import { EditEntity, type Outcome } from './edit.entity';

// A procedure's requests form a stack: those that are applied, and above them those that were undone.

const tables = typedTables(EditEntity);

export const filesOf = (outcome: Partial<Outcome>): StoredFile[] =>
  [outcome.strips ?? [], outcome.corrections ?? []].flat();

/** The latest request that is applied. */
export async function topOf(
  work: Work,
  procedure: Procedure,
): Promise<{ version: number; outcome: Outcome } | undefined> {
  if (procedure.editCount === 0) return undefined;
  const top = await work.unscoped.em.findOne(
    EditEntity,
    { procedureId: procedure.id, state: 'applied' },
    { fields: ['version', 'outcome'], orderBy: { version: 'desc' }, disableIdentityMap: true },
  );
  return top?.outcome ? { version: top.version, outcome: top.outcome } : undefined;
}

export async function appliedEdits(work: Work, { id }: Procedure): Promise<Edit[]> {
  const applied = tables.selectFrom('edits').where('procedure_id', '=', id).where('state', '=', 'applied');
  return (await work.unscoped.rows(applied.select('edits').orderBy('version'))).flatMap(({ edits }) => edits);
}

/** Those whose edits stand, in the order in which they began. */
export async function editorsOf(work: Work, { id, editCount }: Procedure): Promise<ReportContent['editors']> {
  if (editCount === 0) return [];
  return work.unscoped.rows(
    tables
      .selectFrom('edits')
      .select(({ fn, ref }) => [
        ref('actor', '->>').key('id').as('id'),
        sql<string>`(array_agg(actor ->> 'name' order by version desc))[1]`.as('name'),
        fn.max('at').as('lastAt'),
      ])
      .where((is) => is.and({ procedure_id: id, state: 'applied' }))
      .groupBy('id')
      .orderBy(({ fn }) => fn.min('version')),
  );
}

export async function push(
  work: Work,
  procedure: Procedure,
  actor: Actor,
  edits: Edit[],
  outcome: Outcome,
): Promise<void> {
  if (procedure.undoneCount > 0) await drop(work, procedure, ['undone']);
  for (const file of filesOf(outcome)) await work.files.keep(file);
  const request = { procedureId: procedure.id, version: procedure.version + 1, at: new Date(), actor, edits, outcome };
  await work.unscoped.em.insert(EditEntity, { ...request, state: 'applied' });
  Object.assign(procedure, { editCount: procedure.editCount + 1, undoneCount: 0 });
}

/** Returns the version that the request had made. */
export async function move(work: Work, procedure: Procedure, direction: 'undo' | 'redo'): Promise<number> {
  const [from, to, order, step] =
    direction === 'undo' ? (['applied', 'undone', 'desc', -1] as const) : (['undone', 'applied', 'asc', 1] as const);
  const own = tables.selectFrom('edits').where('procedure_id', '=', procedure.id);
  const next = own.select('version').where('state', '=', from).orderBy('version', order).limit(1);
  const [{ version }] = await work.unscoped.rows(
    tables
      .updateTable('edits')
      .set({ state: to })
      .where('procedure_id', '=', procedure.id)
      .where('version', '=', next)
      .returning('version'),
  );
  Object.assign(procedure, { editCount: procedure.editCount + step, undoneCount: procedure.undoneCount - step });
  return version;
}

/** For a new analysis, which the edits of the last would not fit. */
export async function dropAll(work: Work, procedure: Procedure): Promise<void> {
  if (procedure.editCount + procedure.undoneCount > 0) await drop(work, procedure, ['applied', 'undone']);
  Object.assign(procedure, { editCount: 0, undoneCount: 0, reviewedEdit: null, changedAfterReview: false });
}

async function drop(work: Work, { id, reportVersion }: Procedure, states: EditState[]): Promise<void> {
  // A file that a signed report may name stays for good.
  if (reportVersion === 0) {
    const outcomes = await work.unscoped.rows(
      tables
        .selectFrom('edits')
        .select(sql<Outcome['strips']>`outcome -> 'strips'`.as('strips'))
        .select(sql<Outcome['corrections']>`outcome -> 'corrections'`.as('corrections'))
        .where('procedure_id', '=', id)
        .where('state', 'in', states),
    );
    for (const file of outcomes.flatMap(filesOf)) await work.files.drop(file);
  }
  await work.unscoped.em.nativeUpdate(
    EditEntity,
    { procedureId: id, state: states },
    { state: 'dropped', outcome: null },
  );
}
