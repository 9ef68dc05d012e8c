import { CLOSED_STATUSES, type Notice, type ProcedureAction, type SavedConclusion } from '@beatbox/contracts';
import { type Call, prepared, typedTables, type Work } from '@beatbox/platform';
import { sql } from 'kysely';
import { NEW_RECORDING } from '../lifecycle/rules';
import type { Procedure } from '../procedure/procedure.entity';
import { ConclusionEntity } from './conclusion.entity';

const NEW_FINDINGS: ProcedureAction[] = ['centre-answered', 'analysis', 'edit-findings', 'undo-edit', 'redo-edit'];

/** Notes that an action has left the conclusion behind, or brought it up to date. */
export function ageConclusion(procedure: Procedure, action: ProcedureAction): void {
  if (!procedure.conclusion) return;
  if (action === 'edit-conclusion') procedure.conclusionOutdatedBy = null;
  if (NEW_RECORDING.includes(action)) procedure.conclusionOutdatedBy = 'recording';
  if (NEW_FINDINGS.includes(action)) procedure.conclusionOutdatedBy ??= 'findings';
}

/** What each author saved last, latest first. */
export function lastWords(work: Work, { id }: Procedure): Promise<Pick<SavedConclusion, 'author' | 'text'>[]> {
  const saved = typedTables(ConclusionEntity).selectFrom('conclusions').where('procedure_id', '=', id);
  const last = saved.select(({ fn }) => fn.max('version').as('version')).groupBy(sql`author ->> 'id'`);
  return work.unscoped.rows(
    prepared(saved.select(['author', 'text']).where('version', 'in', last).orderBy('version', 'desc')),
  );
}

/** For the caller alone, and so never on a report. Adding to someone's text does not replace it. */
export async function replacementNotices(call: Call, procedure: Procedure): Promise<Notice[]> {
  const { conclusion, status } = procedure;
  if (!conclusion || CLOSED_STATUSES.some((closed) => closed === status)) return [];
  const saved = await lastWords(call, procedure);
  const own = saved.slice(1).find(({ author }) => author.id === call.caller.id);
  if (!own || conclusion.includes(own.text)) return [];
  const text = `${saved[0].author.name} has changed the conclusion that you wrote. Yours is kept with the earlier ones.`;
  return [{ code: 'conclusion-replaced', text }];
}
