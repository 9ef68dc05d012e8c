import type { EcgMeasurements, EcgPattern } from '@beatbox/contracts';
import type { Examination, Features } from './examine';
import { LIMITS, type Limits } from './limits';

/** Fewer intervals than this don't show a rhythm. */
const LEAST_INTERVALS = 4;
/** In millivolts: a P wave this far from the baseline clearly points one way. */
const CLEAR_P = 0.03;
/** So fast and so broad, a rhythm may be ventricular, and a reassuring name for it would do harm. */
const BROAD_TACHYCARDIA = { heartRate: 120, qrsMs: 130 };
/** So may one that is broad and this irregular: the complexes of a ventricular rhythm are often not all found. */
const BROAD_CHAOS = { irregularity: 0.45, qrsMs: 120 };
/** Conducted rhythms stay under 0.13, even fast ones. Ventricular fibrillation and flutter are mostly over 0.2. */
const MOST_RESTLESS = 0.15;
/** Above this rate a T wave, or one flutter wave of two, passes for a P wave. */
const FASTEST_SINUS = 160;
/** The delay to the R peak in the left leads that defines left bundle branch block, less a few samples of doubt. */
const LATE_PEAK_MS = 54;
/** Sinus P and T waves can mimic flutter in one view of the atria, but seldom in both. */
const UNDULATION_IN_V1 = 0.5;
/** Fast fibrillation has only the T wave before each QRS, which makes the beats alike there. */
const FAST_FIBRILLATION = { heartRate: 120, irregularity: 0.08 };

export function patternOf({ measured, features }: Examination, limits: Limits = LIMITS): EcgPattern {
  if (!features || features.restlessness > MOST_RESTLESS)
    return { rhythm: null, paced: null, bundle: null, armLeadsReversed: null };
  const paced = (['ventricle', 'atrium'] as const).find((chamber) => features.spikes[chamber] >= limits.spike) ?? null;
  const rhythm = rhythmOf(measured, features, limits);
  // A paced QRS says nothing of the bundles, and points as no conducted one does.
  if (paced === 'ventricle')
    return { rhythm: rhythm === 'sinus' ? null : rhythm, paced, bundle: null, armLeadsReversed: null };

  const uprightP = rhythm === 'sinus' && features.pInI > CLEAR_P;
  return {
    rhythm: paced ? null : rhythm,
    paced,
    bundle: bundleOf(features, limits),
    armLeadsReversed: Number.isNaN(features.leftLeadsAgree)
      ? null
      : features.leftLeadsAgree < limits.reversedAgreement && !uprightP,
  };
}

function rhythmOf(
  { heartRate, prMs, qrsMs }: EcgMeasurements,
  features: Features,
  limits: Limits,
): EcgPattern['rhythm'] {
  const rate = heartRate ?? 0;
  const { irregularity, atrialLikeness } = features;
  if (features.intervals < LEAST_INTERVALS) return null;
  if (rate > BROAD_TACHYCARDIA.heartRate && (qrsMs ?? 0) > BROAD_TACHYCARDIA.qrsMs) return null;
  if (irregularity > BROAD_CHAOS.irregularity && (qrsMs ?? 0) >= BROAD_CHAOS.qrsMs) return null;

  if (features.inferiorUndulation >= limits.flutterUndulation && features.v1Undulation >= UNDULATION_IN_V1)
    return 'flutter';
  if (irregularity > limits.fibrillationIrregularity && atrialLikeness < limits.fibrillationLikeness)
    return 'fibrillation';
  if (prMs === null && rate > FAST_FIBRILLATION.heartRate && irregularity > FAST_FIBRILLATION.irregularity)
    return 'fibrillation';

  // Lead aVF is the one that swapped arms leave alone.
  const fromBelow = features.pInAvf < -CLEAR_P;
  return prMs !== null && atrialLikeness >= limits.sinusLikeness && !fromBelow && rate <= FASTEST_SINUS
    ? 'sinus'
    : null;
}

function bundleOf({ v1Mean, v1End, lateralEnd, lateralPeakMs }: Features, limits: Limits): EcgPattern['bundle'] {
  if (Number.isNaN(v1Mean + lateralEnd)) return null;
  if (v1End >= limits.rightBundleV1 && lateralEnd < 0) return 'right';
  return v1Mean < 0 && lateralPeakMs >= LATE_PEAK_MS ? 'left' : 'neither';
}
