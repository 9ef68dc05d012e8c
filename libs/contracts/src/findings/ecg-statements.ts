import { z } from 'zod';

/** SNOMED CT codes. The analysis gives some of these, and a person may add any. */
export const ECG_CODES = {
  sinusRhythm: '426783006',
  sinusBradycardia: '426177001',
  sinusTachycardia: '427084000',
  sinusArrhythmia: '427393009',
  atrialFibrillation: '164889003',
  atrialFlutter: '164890007',
  supraventricularTachycardia: '426761007',
  pacing: '10370003',
  firstDegreeBlock: '270492004',
  secondDegreeBlock: '195042002',
  completeBlock: '27885002',
  rightBundleBranchBlock: '59118001',
  leftBundleBranchBlock: '164909002',
  conductionDelay: '698252002',
  preExcitation: '195060002',
  leftAxis: '39732003',
  rightAxis: '47665007',
  longQt: '111975006',
  atrialEctopy: '284470004',
  ventricularEctopy: '17338001',
  leftVentricularHypertrophy: '164873001',
  abnormalQWave: '164917005',
  stDepression: '429622005',
  stElevation: '164931005',
  tWaveAbnormality: '164934002',
  armLeadsReversed: '251139008',
} as const;
export type EcgStatementName = keyof typeof ECG_CODES;

const TEXTS: Record<EcgStatementName, string> = {
  sinusRhythm: 'Sinus rhythm',
  sinusBradycardia: 'Sinus bradycardia',
  sinusTachycardia: 'Sinus tachycardia',
  sinusArrhythmia: 'Sinus arrhythmia',
  atrialFibrillation: 'Atrial fibrillation',
  atrialFlutter: 'Atrial flutter',
  supraventricularTachycardia: 'Supraventricular tachycardia',
  pacing: 'Paced rhythm',
  firstDegreeBlock: 'First-degree AV block',
  secondDegreeBlock: 'Second-degree AV block',
  completeBlock: 'Complete AV block',
  rightBundleBranchBlock: 'Right bundle branch block',
  leftBundleBranchBlock: 'Left bundle branch block',
  conductionDelay: 'Non-specific intraventricular conduction delay',
  preExcitation: 'Ventricular pre-excitation',
  leftAxis: 'Left axis deviation',
  rightAxis: 'Right axis deviation',
  longQt: 'Long QT interval',
  atrialEctopy: 'Premature atrial beats',
  ventricularEctopy: 'Premature ventricular beats',
  leftVentricularHypertrophy: 'Left ventricular hypertrophy',
  abnormalQWave: 'Abnormal Q waves',
  stDepression: 'ST depression',
  stElevation: 'ST elevation',
  tWaveAbnormality: 'T wave abnormality',
  armLeadsReversed: 'Suspected arm-lead reversal',
};

export const ecgStatement = (name: EcgStatementName): { code: string; text: string } => ({
  code: ECG_CODES[name],
  text: TEXTS[name],
});

/** Every coded statement, in the order that a report lists them. */
export const ECG_STATEMENTS = (Object.keys(ECG_CODES) as EcgStatementName[]).map(ecgStatement);

export const EcgStatement = z
  .object({
    code: z.string().nullable().describe('SNOMED CT. Null for one that a person added in their own words'),
    text: z.string(),
    review: z
      .enum(['accepted', 'added'])
      .optional()
      .describe('What a person did. Absent while it is only the analysis’s'),
  })
  .meta({ id: 'EcgStatement' });
export type EcgStatement = z.infer<typeof EcgStatement>;

export const ECG_NOT_ASSESSED = {
  rhythm: 'rhythm',
  'first-degree-block': 'first-degree AV block',
  'bundle-branch-block': 'bundle branch block',
  axis: 'axis deviation',
  'lead-placement': 'arm-lead reversal',
  'st-t': 'ST and T changes',
  infarction: 'infarction',
  hypertrophy: 'hypertrophy',
  'av-block': 'second- and third-degree AV block',
  ectopy: 'ectopic beats',
  'pre-excitation': 'pre-excitation',
  'long-qt': 'long QT',
  'pacemaker-function': 'pacemaker function',
} as const;
export type EcgNotAssessed = keyof typeof ECG_NOT_ASSESSED;
export const EcgNotAssessed = z.enum(Object.keys(ECG_NOT_ASSESSED) as EcgNotAssessed[]);

/** One sentence for every place that shows the statements, so that silence is not read as normal. */
export function ecgCaveat({
  notAssessed,
  analysisVersion,
}: {
  notAssessed?: EcgNotAssessed[];
  analysisVersion?: string;
}): string {
  if (!notAssessed) return 'BeatBox did not interpret this ECG.';
  return `Not assessed by the analysis (version ${analysisVersion}): ${notAssessed.map((name) => ECG_NOT_ASSESSED[name]).join(', ')}.`;
}
