import type { StoredFile } from '@beatbox/contracts';
import { fillIn, typedTables, type Work } from '@beatbox/platform';
import type { Procedure } from '../procedure/procedure.entity';
import { Result, ResultEntity } from './result.entity';

export const NO_RESULT: Result = fillIn(Result, {});

export async function readResult(work: Work, { id: procedureId }: Procedure): Promise<Result> {
  const row = await work.unscoped.em.findOne(ResultEntity, { procedureId }, { disableIdentityMap: true });
  return row?.result ?? NO_RESULT;
}

export async function saveResult(
  work: Work,
  procedure: Procedure,
  result: Result,
  ownFile?: StoredFile,
): Promise<void> {
  await clearResult(work, procedure);
  if (ownFile) await work.files.keep(ownFile);
  await work.unscoped.em.insert(ResultEntity, { procedureId: procedure.id, result, ownFile });
  procedure.hasFindings = true;
  procedure.suggestions = result.findings?.type === 'holter' ? result.findings.suggestions : [];
}

export async function clearResult(work: Work, procedure: Procedure): Promise<void> {
  if (!procedure.hasFindings) return;
  const cleared = await work.unscoped.row(
    typedTables(ResultEntity).deleteFrom('results').where('procedure_id', '=', procedure.id).returning('own_file'),
  );
  // A file that a signed report may name stays for good.
  if (cleared?.own_file && procedure.reportVersion === 0) await work.files.drop(cleared.own_file);
  procedure.hasFindings = false;
  procedure.suggestions = [];
}
