import {
  type EcgFindings,
  type EcgMeasurements,
  type EcgNotAssessed,
  type EcgPattern,
  ecgStatement,
  type EcgStatementName,
} from '@beatbox/contracts';
import { LIMITS, type Limits } from './limits';

const SLOWEST_SINUS_RHYTHM = 60;
const FASTEST_SINUS_RHYTHM = 100;
/** Never a block. Above it the learned limit allows for slow rates, at which a healthy PR is longer. */
const LONGEST_PR_MS = 200;
const COMPLETE_BLOCK_MS = 120;

const NEVER_ASSESSED: EcgNotAssessed[] = [
  'st-t',
  'infarction',
  'hypertrophy',
  'av-block',
  'ectopy',
  'pre-excitation',
  'long-qt',
];

/** The statements that follow from the measurements, whether the analysis's or a person's, and what they leave open. */
export function interpret(
  measured: EcgMeasurements,
  pattern: EcgPattern,
  limits: Limits = LIMITS,
): Required<Pick<EcgFindings, 'statements' | 'notAssessed'>> {
  const { rhythm, paced, bundle, armLeadsReversed } = pattern;
  // NaN meets no criterion.
  const [rate, pr, qrs] = [measured.heartRate ?? NaN, measured.prMs ?? NaN, measured.qrsMs ?? NaN];
  // With neither a rhythm nor a shape, the complexes may be paced or ventricular, and their axis is no deviation.
  const isConducted = paced !== 'ventricle' && (rhythm !== null || bundle !== null);
  const axis = armLeadsReversed || !isConducted ? NaN : (measured.axisDegrees ?? NaN);
  const isSinus = rhythm === 'sinus';
  const longestPr = Math.max(LONGEST_PR_MS, limits.longPrMs - limits.prPerBeat * (rate - SLOWEST_SINUS_RHYTHM));
  const isRightBlock = bundle === 'right' && qrs >= limits.rightBundleMs;

  const criteria: [EcgStatementName, boolean][] = [
    ['sinusRhythm', isSinus && rate >= SLOWEST_SINUS_RHYTHM && rate <= FASTEST_SINUS_RHYTHM],
    ['sinusBradycardia', isSinus && rate < SLOWEST_SINUS_RHYTHM],
    ['sinusTachycardia', isSinus && rate > FASTEST_SINUS_RHYTHM],
    ['atrialFibrillation', rhythm === 'fibrillation'],
    ['atrialFlutter', rhythm === 'flutter'],
    ['pacing', paced !== null],
    ['firstDegreeBlock', isSinus && pr > longestPr],
    ['rightBundleBranchBlock', isRightBlock],
    ['leftBundleBranchBlock', bundle === 'left' && qrs >= limits.leftBundleMs],
    ['leftAxis', axis < limits.leftAxis],
    // The block itself turns the axis to the right.
    ['rightAxis', axis >= limits.rightAxis && !isRightBlock],
    ['armLeadsReversed', armLeadsReversed === true],
  ];
  const statements = criteria.flatMap(([name, holds]) => {
    const { code, text } = ecgStatement(name);
    const isIncomplete = name === 'rightBundleBranchBlock' && qrs < COMPLETE_BLOCK_MS;
    return holds ? { code, text: isIncomplete ? `${text}, incomplete` : text } : [];
  });

  const open: [EcgNotAssessed, boolean][] = [
    ['rhythm', rhythm === null],
    ['first-degree-block', rhythm === null || (isSinus && Number.isNaN(pr))],
    ['bundle-branch-block', bundle === null],
    ['axis', Number.isNaN(axis)],
    ['lead-placement', armLeadsReversed === null],
    ['pacemaker-function', paced !== null],
  ];
  return { statements, notAssessed: [...open.flatMap(([name, isOpen]) => (isOpen ? name : [])), ...NEVER_ASSESSED] };
}
