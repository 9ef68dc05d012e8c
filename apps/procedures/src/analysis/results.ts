import { type Findings, isCritical, type ReportContent, type StoredFile } from '@beatbox/contracts';
import { fillIn, typedTables, type Work } from '@beatbox/platform';
import { raiseAlert } from '../alerts/alerts';
import { dropAll, editorsOf, topOf } from '../edits/edit-log';
import type { Procedure } from '../procedure/procedure.entity';
import { Result, ResultEntity } from './result.entity';

export const NO_RESULT: Result = fillIn(Result, {});

/** The analysis, as the edits have left it. */
export async function readResult(
  work: Work,
  procedure: Procedure,
): Promise<Result & Pick<ReportContent, 'corrections' | 'editors'>> {
  return {
    ...(await readAnalysis(work, procedure)),
    corrections: null,
    ...(await topOf(work, procedure))?.outcome,
    editors: await editorsOf(work, procedure),
  };
}

/** As it was made, which no edit changes. */
export async function readAnalysis(work: Work, { id: procedureId }: Procedure): Promise<Result> {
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
  await triage(work, procedure, result.findings, 'analysis');
}

/** Tells the lab of a critical finding that is new. Only a person can withdraw one: a second analysis can't. */
export async function triage(
  work: Work,
  procedure: Procedure,
  findings: Findings | null,
  by: 'analysis' | 'person',
): Promise<void> {
  const known = procedure.suggestions;
  procedure.suggestions = findings?.type === 'holter' ? findings.suggestions : [];
  const critical = procedure.suggestions.filter(isCritical);
  const isEditedAway = by === 'person' && known.some(isCritical) && critical.length === 0;
  if (isEditedAway) procedure.unacknowledgedCritical = false;
  if (critical.every((suggestion) => known.includes(suggestion))) return;
  procedure.unacknowledgedCritical = true;
  await raiseAlert(work, procedure, 'critical');
}

export async function clearResult(work: Work, procedure: Procedure): Promise<void> {
  if (!procedure.hasFindings) return;
  const cleared = await work.unscoped.row(
    typedTables(ResultEntity).deleteFrom('results').where('procedure_id', '=', procedure.id).returning('own_file'),
  );
  // A file that a signed report may name stays for good.
  if (cleared?.own_file && procedure.reportVersion === 0) await work.files.drop(cleared.own_file);
  await dropAll(work, procedure);
  procedure.hasFindings = false;
  procedure.suggestions = [];
}
