import {
  DEFAULT_TRIAGE_THRESHOLDS,
  type HolterCriteria,
  HolterEventKind,
  type HolterFindings,
  HolterSuggestion,
  notAssessedBy,
} from '@beatbox/contracts';
import type { ReportDocument } from '../report-document';
import { holterFindings, LEADS, reportDocument } from '../report.fixtures';

/** Unlike the analysis's own, so that a number copied into the renderer would show. */
export const ODD_CRITERIA: HolterCriteria = {
  pauseSeconds: 2.5,
  longPauseSeconds: 4,
  bradycardiaBelow: 55,
  tachycardiaAbove: 110,
  episodeSeconds: 20,
  rateWindowSeconds: 8,
  runBeats: 4,
  rateLimits: { low: 35, high: 160 },
};

const FIRST_KINDS: HolterEventKind[] = [
  'pause',
  'bradycardia',
  'tachycardia',
  'ventricular-run',
  'supraventricular-run',
  'atrial-fibrillation',
];

/** Every finding, flag, detail and mark of the first analysis at once, with the widest figures of a fortnight. */
export function crowdedReport(country: string): ReportDocument {
  const base = reportDocument();
  const episodes = { episodes: 1234, totalSeconds: 1_079_940 };
  const longestRun = { seconds: 9000, beats: 3400, heartRate: 188 };
  const fastestRun = { seconds: 500, beats: 4, heartRate: 240 };
  const ectopy = { beats: 234_567, couplets: 12_345, runs: 1234, burdenPercent: 23.4, longestRun, fastestRun };
  const events = FIRST_KINDS.flatMap((kind) =>
    [0, 1, 2, 3].map((index) => ({
      kind,
      seconds: 9000 * (index + 1),
      durationSeconds: kind === 'pause' ? 12.34 : kind.endsWith('run') ? 1085 : 1_079_940,
      heartRate: kind === 'pause' ? null : 188,
      ...(kind.endsWith('run') && { beats: 3400 - index }),
    })),
  );
  return {
    ...base,
    lab: { ...base.lab, country },
    synthetic: true,
    patient: { ...base.patient, firstName: 'Maria Alexandra Wilhelmina', lastName: 'Sample-Example de la Placeholder' },
    details: {
      ...base.details,
      indications: 'Palpitations at rest and on exertion; two episodes of syncope without warning',
      reason: 'Assess rate control and look for pauses before a change of treatment',
      medications: 'Metoprolol 50 mg; apixaban 5 mg; perindopril 4 mg; atorvastatin 40 mg',
      orderingClinician: 'Dr Orderer',
      pastStroke: true,
    },
    recordingStartedAt: null,
    findings: {
      ...holterFindings(2),
      leads: LEADS,
      pauses: { count: 1234, longestSeconds: 12.34 },
      bradycardia: episodes,
      tachycardia: episodes,
      atrialFibrillation: { ...episodes, burdenPercent: 89.3 },
      ventricular: ectopy,
      supraventricular: ectopy,
      events,
      suggestions: ['long-pause', 'ventricular-run', 'rate-below-limit', 'rate-above-limit'],
      criteria: ODD_CRITERIA,
    },
    conclusion: 'Atrial fibrillation with long pauses.\nVentricular runs.\nFor urgent review.',
    signature: { ...base.signature!, onBehalfOfName: 'Dr Away', version: 2, amendmentReason: 'Missed pause' },
  };
}

/** The crowded report with every later finding too, and thirty symptoms. */
export function gravestReport(country: string): ReportDocument & { findings: HolterFindings } {
  const report = crowdedReport(country);
  const first = report.findings as HolterFindings;
  const some = (episodes: number): HolterFindings['bradycardia'] => ({ episodes, totalSeconds: 45 * episodes });
  const ectopy = { ...first.ventricular, sustainedTachycardia: some(4), bigeminy: some(5), trigeminy: some(6) };
  const findings: HolterFindings = {
    ...first,
    ...{ ventricularFibrillation: some(1), asystole: some(2), asystoleOrLeadOff: some(3), avBlock: some(7) },
    ...{ ventricular: ectopy, supraventricular: ectopy },
    atrialFlutter: { ...some(8), burdenPercent: 1.5 },
    paced: { beats: 4321, burdenPercent: 4.3 },
    suggestions: HolterSuggestion.options,
    criteria: { ...ODD_CRITERIA, triageThresholds: { ...DEFAULT_TRIAGE_THRESHOLDS, criticalPauseSeconds: 5 } },
    analysisVersion: '2.7',
    notAssessed: notAssessedBy('2.7'),
    symptoms: Array.from({ length: 30 }, (_, index) => ({
      seconds: 600 * (index + 1),
      text: `Dizzy spell ${index + 1}`,
      source: 'diary',
      heartRate: { min: 38, max: 171 },
      events: HolterEventKind.options.slice(4, 7),
      unreadablePercent: 0,
    })),
  };
  return { ...report, findings };
}
