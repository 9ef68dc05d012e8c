import { ECG_CODES, type EcgStatementName } from '@beatbox/contracts';
import { createHash } from 'node:crypto';
import { LIMITS, type Limits } from '../../libs/signals/src/ecg/limits';
import { patternOf } from '../../libs/signals/src/ecg/pattern';
import { interpret } from '../../libs/signals/src/ecg/statements';
import type { Case } from './cases';

const FOLDS = 5;

/** A finding counts when any of its statements is given, on the ECGs whose labels can tell. */
interface Finding {
  statements: EcgStatementName[];
  on?: (ecg: Case) => boolean;
}

// PTB-XL and LUDB call many a rate under 60 plain sinus rhythm, and many an axis above −30° left.
const chapman = ({ database }: Case): boolean => database === 'chapman';
const FINDINGS = {
  'Sinus rhythm': { statements: ['sinusRhythm'], on: chapman },
  'Sinus bradycardia': { statements: ['sinusBradycardia'], on: chapman },
  'Sinus tachycardia': { statements: ['sinusTachycardia'], on: chapman },
  'Sinus, at any rate': { statements: ['sinusRhythm', 'sinusBradycardia', 'sinusTachycardia'] },
  'Fibrillation or flutter': { statements: ['atrialFibrillation', 'atrialFlutter'] },
  Fibrillation: { statements: ['atrialFibrillation'] },
  Flutter: { statements: ['atrialFlutter'] },
  'First-degree block': { statements: ['firstDegreeBlock'] },
  'Right bundle branch block': { statements: ['rightBundleBranchBlock'], on: (ecg) => !ecg.incompleteRightBlock },
  'Left bundle branch block': { statements: ['leftBundleBranchBlock'] },
  'Left axis': { statements: ['leftAxis'], on: chapman },
  'Right axis': { statements: ['rightAxis'], on: (ecg) => !ecg.axisUnlabelled },
  Pacing: { statements: ['pacing'] },
  'Arm-lead reversal': { statements: ['armLeadsReversed'] },
  'Long QT (not stated)': { statements: ['longQt'] },
} satisfies Record<string, Finding>;

/** The values that each limit may take, with the one that wins a tie first, and the finding that it is fitted to. */
const CHOICES: Record<keyof Limits, [keyof typeof FINDINGS, number[]]> = {
  spike: ['Pacing', [6, 8, 5, 12, 4, 20]],
  flutterUndulation: ['Flutter', [0.75, 0.7, 0.8, 0.65, 0.85, 0.6]],
  fibrillationIrregularity: ['Fibrillation or flutter', [0.05, 0.04, 0.06, 0.03, 0.08, 0.1]],
  fibrillationLikeness: ['Fibrillation or flutter', [0.55, 0.6, 0.5, 0.65, 0.45, 0.7, 0.4]],
  sinusLikeness: ['Sinus, at any rate', [0.6, 0.5, 0.7, 0.8]],
  longPrMs: ['First-degree block', [200, 204, 208, 212, 216, 220]],
  prPerBeat: ['First-degree block', [0.4, 0.2, 0.6, 0]],
  rightBundleV1: ['Right bundle branch block', [0.15, 0.2, 0.1, 0.25, 0.3]],
  rightBundleMs: ['Right bundle branch block', [120, 110, 100]],
  leftBundleMs: ['Left bundle branch block', [130, 120, 140]],
  leftAxis: ['Left axis', [-30, -33, -36, -40, -45]],
  rightAxis: ['Right axis', [90, 95, 100, 110]],
  reversedAgreement: ['Arm-lead reversal', [-0.5, -0.4, -0.6, -0.3, -0.7]],
};
const NAMES = Object.keys(CHOICES) as (keyof Limits)[];

function score(
  cases: readonly Case[],
  { statements, on }: Finding,
  limitsFor: (ecg: Case) => Limits,
): Record<'found' | 'missed' | 'wrong' | 'f1', number> {
  let [found, missed, wrong] = [0, 0, 0];
  for (const ecg of cases) {
    const isSwapped = ecg.labels.includes('armLeadsReversed');
    if (on?.(ecg) === false || (isSwapped && !statements.includes('armLeadsReversed'))) continue;
    const limits = limitsFor(ecg);
    const given = interpret(ecg.examination.measured, patternOf(ecg.examination, limits), limits).statements;
    const isGiven = statements.some((name) => given.some(({ code }) => code === ECG_CODES[name]));
    const isLabelled = statements.some((name) => ecg.labels.includes(name));
    if (isGiven && isLabelled) found++;
    else if (isLabelled) missed++;
    else if (isGiven) wrong++;
  }
  return { found, missed, wrong, f1: (2 * found) / (2 * found + missed + wrong) || 0 };
}

/** One limit at a time, from a start that owes nothing to the fitted limits. */
function fit(cases: readonly Case[]): Limits {
  let limits = Object.fromEntries(NAMES.map((name) => [name, CHOICES[name][1][0]])) as Limits;
  for (const name of [...NAMES, ...NAMES]) {
    const [finding, values] = CHOICES[name];
    const tried = values.map((value) => ({ ...limits, [name]: value }));
    const scores = tried.map((one) => score(cases, FINDINGS[finding], () => one).f1);
    limits = tried[scores.indexOf(Math.max(...scores))];
  }
  return limits;
}

export function reportStatements(cases: readonly Case[]): void {
  const digest = ({ database, patient }: Case): number =>
    createHash('sha256').update(`${database}/${patient}`).digest().readUInt32BE();
  const folds = new Map(cases.map((ecg) => [ecg, digest(ecg) % FOLDS]));
  const fitted = Array.from({ length: FOLDS }, (_, fold) => fit(cases.filter((ecg) => folds.get(ecg) !== fold)));
  const heldOut = (ecg: Case): Limits => fitted[folds.get(ecg) ?? 0];

  console.log(
    `Statements, by ${FOLDS}-fold cross-validation by patient. "shipped" is F1 with the product's own limits`,
  );
  const rows = Object.entries(FINDINGS).map(([name, finding]) => {
    const { f1, ...counts } = score(cases, finding, heldOut);
    return [name, { ...counts, F1: +f1.toFixed(2), shipped: +score(cases, finding, () => LIMITS).f1.toFixed(2) }];
  });
  console.table(Object.fromEntries(rows));
  const best = fit(cases);
  if (NAMES.some((name) => best[name] !== LIMITS[name]))
    console.log('Fitted to all of these ECGs, the limits would be', best);
}
