import type { EcgFindings } from '@beatbox/contracts';
import type { Recording } from '../recording/recording';
import { examine } from './examine';
import { patternOf } from './pattern';
import { interpret } from './statements';

/** Named in the findings. Raise it with any change that could change a measurement or a statement. */
const ANALYSIS_VERSION = '2.0';

/** The measurements and preliminary statements of a resting ECG. A value that can't be measured is null. */
export async function measureEcg(recording: Recording): Promise<EcgFindings> {
  const examination = await examine(recording);
  const { measured, qrsOnsetSeconds } = examination;
  const pattern = patternOf(examination);
  return {
    type: 'ecg',
    durationSeconds: recording.sampleCount / recording.sampleRate,
    leads: [...recording.leads],
    derivedLeads: [...recording.derivedLeads],
    measured,
    cart: recording.cart ?? null,
    cartStatements: [...(recording.cartStatements ?? [])],
    ...interpret(measured, pattern),
    pattern,
    qrsOnsetSeconds,
    analysisVersion: ANALYSIS_VERSION,
  };
}
