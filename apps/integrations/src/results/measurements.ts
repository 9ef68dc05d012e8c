import { ecgCaveat, type EcgMeasurements, type FindingsSummary, isCritical, SUPPLIED_CAVEAT } from '@beatbox/contracts';
import { type Code, local, loinc } from './codes';

/** One figure of a report, as HL7 and FHIR both give it. */
export interface Measure extends Code {
  /** In UCUM. */
  unit: string;
}

export interface Measurement extends Measure {
  value: number;
}

type Findings<Type> = Extract<FindingsSummary, { type: Type }>;
type Row<From> = [code: Code, unit: string, read: (from: From) => number | null | undefined];

const percent = (ratio?: number): number | undefined => ratio && ratio * 100;

const MEAN_RATE = loinc('103205-1', 'Mean heart rate');

/** A Holter with no beats to follow gives its rates as 0, which is no measurement. */
const rateOf = (f: Findings<'holter' | 'supplied'>): typeof f.heartRate =>
  f.type === 'holter' && !f.heartRate.mean ? undefined : f.heartRate;

const RHYTHM: Row<Findings<'holter' | 'supplied'>>[] = [
  [MEAN_RATE, '/min', (f) => rateOf(f)?.mean],
  [loinc('103222-6', 'Heart rate.minimum'), '/min', (f) => rateOf(f)?.min],
  [loinc('101692-2', 'Maximum heart rate'), '/min', (f) => rateOf(f)?.max],
  [local('beats', 'Beats'), '{beats}', (f) => f.beatCount],
];

function episodes(
  code: string,
  name: string,
  read: (from: Findings<'holter'>) => { episodes: number; totalSeconds: number } | undefined,
): Row<Findings<'holter'>>[] {
  return [
    [local(`${code}-episodes`, `${name}, episodes`), '{episodes}', (f) => read(f)?.episodes],
    [local(`${code}-duration`, `${name}, total duration`), 's', (f) => read(f)?.totalSeconds],
  ];
}

const HOLTER: Row<Findings<'holter'>>[] = [
  ...RHYTHM,
  [local('duration', 'Duration of the recording'), 's', (f) => f.durationSeconds],
  [local('unreadable', 'Unreadable part of the recording'), '%', (f) => f.unreadablePercent],
  [local('ve-beats', 'Ventricular ectopic beats'), '{beats}', (f) => f.ventricular.beats],
  [local('ve-runs', 'Ventricular runs'), '{runs}', (f) => f.ventricular.runs],
  [local('sve-beats', 'Supraventricular ectopic beats'), '{beats}', (f) => f.supraventricular.beats],
  [local('sve-runs', 'Supraventricular runs'), '{runs}', (f) => f.supraventricular.runs],
  [local('af-burden', 'Atrial fibrillation burden'), '%', (f) => f.atrialFibrillation.burdenPercent],
  [local('pauses', 'Pauses'), '{pauses}', (f) => f.pauses.count],
  [local('longest-pause', 'Longest pause'), 's', (f) => f.pauses.longestSeconds],
  ...episodes('vf', 'Ventricular fibrillation or flutter', (f) => f.ventricularFibrillation),
  ...episodes('asystole', 'Asystole', (f) => f.asystole),
  ...episodes('silence', 'Asystole or lead-off', (f) => f.asystoleOrLeadOff),
  ...episodes('sustained-vt', 'Sustained ventricular tachycardia', (f) => f.ventricular.sustainedTachycardia),
  ...episodes(
    'sustained-svt',
    'Sustained supraventricular tachycardia',
    (f) => f.supraventricular.sustainedTachycardia,
  ),
  ...episodes('ve-bigeminy', 'Ventricular bigeminy', (f) => f.ventricular.bigeminy),
  ...episodes('ve-trigeminy', 'Ventricular trigeminy', (f) => f.ventricular.trigeminy),
  ...episodes('sve-bigeminy', 'Supraventricular bigeminy', (f) => f.supraventricular.bigeminy),
  ...episodes('sve-trigeminy', 'Supraventricular trigeminy', (f) => f.supraventricular.trigeminy),
  ...episodes('av-block', 'AV block', (f) => f.avBlock),
  [local('flutter-burden', 'Atrial flutter burden'), '%', (f) => f.atrialFlutter?.burdenPercent],
  [local('paced-beats', 'Paced beats'), '{beats}', (f) => f.paced?.beats],
  [local('paced-burden', 'Paced share of beats'), '%', (f) => f.paced?.burdenPercent],
];

const ECG: Row<EcgMeasurements | null>[] = [
  [loinc('8867-4', 'Heart rate'), '/min', (m) => m?.heartRate],
  [loinc('8625-6', 'P-R Interval'), 'ms', (m) => m?.prMs],
  [loinc('8633-0', 'QRS duration'), 'ms', (m) => m?.qrsMs],
  [loinc('8634-8', 'Q-T interval'), 'ms', (m) => m?.qtMs],
  [loinc('8636-3', 'Q-T interval corrected'), 'ms', (m) => m?.qtcMs],
  [loinc('76634-5', 'Q-T interval corrected based on Fridericia formula'), 'ms', (m) => m?.qtcFridericiaMs],
  [loinc('8632-2', 'QRS axis'), 'deg', (m) => m?.axisDegrees],
];

// Not LOINC's 24-hour means, for a study may be shorter or longer.
const ABP: Row<Findings<'abp'>>[] = [
  [loinc('96608-5', 'Systolic blood pressure mean'), 'mm[Hg]', (f) => f.overall.mean?.systolic],
  [loinc('96609-3', 'Diastolic blood pressure mean'), 'mm[Hg]', (f) => f.overall.mean?.diastolic],
  [MEAN_RATE, '/min', (f) => f.overall.mean?.heartRate],
  [local('day-systolic', 'Mean systolic pressure by day'), 'mm[Hg]', (f) => f.day.mean?.systolic],
  [local('day-diastolic', 'Mean diastolic pressure by day'), 'mm[Hg]', (f) => f.day.mean?.diastolic],
  [local('night-systolic', 'Mean systolic pressure by night'), 'mm[Hg]', (f) => f.night.mean?.systolic],
  [local('night-diastolic', 'Mean diastolic pressure by night'), 'mm[Hg]', (f) => f.night.mean?.diastolic],
  [local('systolic-dip', 'Systolic dip at night'), '%', (f) => percent(f.dipping?.systolic.ratio)],
  [local('diastolic-dip', 'Diastolic dip at night'), '%', (f) => percent(f.dipping?.diastolic.ratio)],
  [local('readings-ok', 'Successful readings'), '%', (f) => f.successPercent],
];

const measures = (rows: Row<never>[]): Measure[] => rows.map(([code, unit]) => ({ ...code, unit }));

/** All that a report of each type can have. */
export const MEASURES = { holter: measures(HOLTER), ecg: measures(ECG), abp: measures(ABP) };

/** The figures that these findings have. What could not be measured is left out. */
export function measurementsOf(findings: FindingsSummary | null): Measurement[] {
  switch (findings?.type) {
    case 'holter':
      return take(HOLTER, findings);
    case 'supplied':
      return take(RHYTHM, findings);
    case 'ecg':
      return take(ECG, findings.measured);
    case 'abp':
      return take(ABP, findings);
    case undefined:
      return [];
  }
}

function take<From>(rows: Row<From>[], from: From): Measurement[] {
  return rows.flatMap(([code, unit, read]) => {
    const value = read(from);
    return typeof value === 'number' ? { ...code, unit, value: Number(value.toFixed(2)) } : [];
  });
}

/** What the PDF warns of, and a reader of the figures alone must be told too. */
export function cautionsOf(findings: FindingsSummary | null, synthetic = false, untimed = false): string[] {
  return [
    ...(synthetic ? ['Synthetic recording: generated data that comes from no patient. Not for clinical use.'] : []),
    ...(findings?.type === 'holter' ? holterCautions(findings) : []),
    ...(findings?.type === 'supplied' ? [SUPPLIED_CAVEAT] : []),
    ...(findings?.type === 'ecg' && findings.notAssessed ? [ecgCaveat(findings)] : []),
    ...(findings?.type === 'abp' && !findings.valid
      ? [`Not a valid study: ${findings.invalidBecause.join('; ')}`]
      : []),
    ...(untimed ? ['The recording has no time. The time given is that of its upload.'] : []),
  ];
}

function holterCautions({ suggestions, notAssessed, analysisVersion }: Findings<'holter'>): string[] {
  const critical = suggestions.filter(isCritical);
  return [
    ...(critical.length > 0 ? [`Critical: ${critical.join(', ')}`] : []),
    ...(notAssessed ? [`Not assessed by the analysis (version ${analysisVersion}): ${notAssessed.join(', ')}`] : []),
  ];
}

export const IDENTITY_CAUTION =
  "The patient's identity has changed since this was signed. It awaits review and a new signature.";
