import {
  ECG_CODES,
  ECG_STATEMENTS,
  type EcgEdit,
  type EcgFindings,
  EcgMeasure,
  type EcgStatement,
  MAX_ECG_STATEMENTS,
} from '@beatbox/contracts';
import { EditError, inTurn } from '../holter/editing/edit-error';
import { correctedQt, NOTHING } from './measurements';
import { interpret } from './statements';

/** The findings, and what people decided about statements: that outlasts a change of the measurements. */
interface Review {
  findings: EcgFindings;
  kept: EcgStatement[];
  removed: EcgStatement[];
}

/** Statements that contradict each other. Adding one of a group takes the others out. */
const EXCLUSIVE: string[][] = [
  [
    ECG_CODES.sinusRhythm,
    ECG_CODES.sinusBradycardia,
    ECG_CODES.sinusTachycardia,
    ECG_CODES.atrialFibrillation,
    ECG_CODES.atrialFlutter,
    ECG_CODES.supraventricularTachycardia,
  ],
  [ECG_CODES.firstDegreeBlock, ECG_CODES.completeBlock, ECG_CODES.atrialFibrillation],
  [ECG_CODES.rightBundleBranchBlock, ECG_CODES.leftBundleBranchBlock, ECG_CODES.conductionDelay],
  [ECG_CODES.leftAxis, ECG_CODES.rightAxis],
];

const isSame = (a: EcgStatement, b: EcgStatement): boolean =>
  a.text.toLowerCase() === b.text.toLowerCase() || (a.code !== null && a.code === b.code);
const clashes = (a: EcgStatement, b: EcgStatement): boolean =>
  isSame(a, b) || EXCLUSIVE.some((group) => [a, b].every(({ code }) => code && group.includes(code)));

/** The findings after the edits, or an `EditError`. The QTcs and the analysis's statements follow the measurements. */
export function editEcg(analysis: EcgFindings, edits: readonly EcgEdit[]): EcgFindings {
  if (edits.length === 0) return analysis;
  const review = inTurn<Review, EcgEdit>({ findings: analysis, kept: [], removed: [] }, edits, applyEdit);
  const corrected = EcgMeasure.options.filter(
    (name) => (review.findings.measured?.[name] ?? null) !== (analysis.measured?.[name] ?? null),
  );
  return { ...review.findings, statements: statementsOf(review), corrected };
}

function statementsOf({ findings, kept, removed }: Review): EcgStatement[] {
  const standing = (findings.statements ?? []).filter(
    (statement) => !removed.some((one) => isSame(one, statement)) && !kept.some((one) => clashes(one, statement)),
  );
  const place = ({ code }: EcgStatement): number =>
    code ? ECG_STATEMENTS.findIndex((known) => known.code === code) : ECG_STATEMENTS.length;
  return [...standing, ...kept].sort((a, b) => place(a) - place(b));
}

function applyEdit(review: Review, edit: EcgEdit): Review {
  if (edit.op === 'set-measurements') return { ...review, findings: remeasured(review.findings, edit) };
  const named = statementNamed(edit);
  const shown = statementsOf(review);
  const found = shown.find((statement) => isSame(statement, named));
  const kept = review.kept.filter((statement) => !clashes(statement, named));
  if (edit.op === 'add-statement') {
    if (found) throw new EditError('The ECG already has that statement.');
    if (shown.length >= MAX_ECG_STATEMENTS) throw new EditError(`An ECG holds up to ${MAX_ECG_STATEMENTS} statements.`);
    return { ...review, kept: [...kept, { ...named, review: 'added' }] };
  }
  if (!found) throw new EditError('The ECG does not have that statement.');
  return edit.op === 'accept-statement'
    ? { ...review, kept: [...kept, { review: 'accepted', ...found }] }
    : { ...review, kept, removed: [...review.removed, found] };
}

/** Words that a coded statement has get its code. */
function statementNamed({ code, text }: { code?: string; text?: string }): EcgStatement {
  if (!code === !text) throw new EditError('Name a statement by either its code or its text.');
  const worded = { code: code ?? null, text: text ?? '' };
  return ECG_STATEMENTS.find((known) => isSame(known, worded)) ?? worded;
}

function remeasured(findings: EcgFindings, edit: Extract<EcgEdit, { op: 'set-measurements' }>): EcgFindings {
  const given = EcgMeasure.options.filter((name) => edit[name] !== undefined);
  const { qrsOnsetSeconds = findings.qrsOnsetSeconds } = edit;
  if (given.length === 0 && edit.qrsOnsetSeconds === undefined) throw new EditError('Give at least one measurement.');
  if (qrsOnsetSeconds !== undefined && qrsOnsetSeconds >= (findings.durationSeconds ?? 0))
    throw new EditError('The marks must lie within the recording.');

  const before = findings.measured ?? NOTHING;
  const measured = { ...before };
  for (const name of given) measured[name] = edit[name] ?? null;
  const { heartRate, qrsMs, qtMs } = measured;
  if (qtMs !== null && qrsMs !== null && qtMs <= qrsMs) throw new EditError('QT must be longer than QRS.');
  if (qtMs !== before.qtMs || heartRate !== before.heartRate)
    Object.assign(measured, correctedQt(qtMs, heartRate && 60 / heartRate));
  return {
    ...findings,
    measured,
    ...(qrsOnsetSeconds !== undefined && { qrsOnsetSeconds }),
    ...(findings.pattern && interpret(measured, findings.pattern)),
  };
}
