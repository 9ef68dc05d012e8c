import type { HolterFindings, HolterSymptom } from '@beatbox/contracts';
import { counted, duration, figure, listed, percent, type Sentence } from './wording';

/** More symptoms than this are counted, not listed. */
const LISTED_SYMPTOMS = 5;

/** The most serious findings come first. The rhythm between the findings is not named, as the analysis doesn't name it. */
export function holterDraft(findings: HolterFindings): Sentence[] {
  const {
    heartRate,
    ventricular,
    supraventricular,
    atrialFibrillation,
    atrialFlutter,
    pauses,
    paced,
    symptoms = [],
  } = findings;
  return [
    episodes('Ventricular fibrillation or flutter', findings.ventricularFibrillation),
    episodes('Asystole', findings.asystole),
    episodes('Asystole or a lead off, not yet decided', findings.asystoleOrLeadOff),
    episodes('Sustained ventricular tachycardia', ventricular.sustainedTachycardia),
    `Recorded for ${duration(findings.durationSeconds)}${findings.unreadablePercent > 0 ? `, of which ${percent(findings.unreadablePercent)} was unreadable` : ''}`,
    heartRate.mean > 0 &&
      `Mean heart rate ${figure(heartRate.mean)} bpm, from ${figure(heartRate.min)} to ${figure(heartRate.max)}`,
    episodes('AV block', findings.avBlock),
    episodes('Atrial fibrillation', atrialFibrillation) ??
      (findings.beatCount > 0 && 'No atrial fibrillation was found'),
    episodes('Atrial flutter', atrialFlutter),
    episodes('Sustained supraventricular tachycardia', supraventricular.sustainedTachycardia),
    pauses.count > 0 && `${counted(pauses.count, 'pause')}, the longest ${figure(pauses.longestSeconds ?? 0, 1)} s`,
    ...(findings.beatCount > 0
      ? [ectopy('ventricular', ventricular), ectopy('supraventricular', supraventricular)]
      : []),
    episodes('Bradycardia', findings.bradycardia),
    episodes('Tachycardia', findings.tachycardia),
    !!paced?.beats && `Paced beats: ${percent(paced.burdenPercent)}`,
    ...(symptoms.length > LISTED_SYMPTOMS
      ? [`${counted(symptoms.length, 'symptom')} were noted`]
      : symptoms.map(symptom)),
  ];
}

function episodes(name: string, found?: { episodes: number; totalSeconds: number; burdenPercent?: number }): Sentence {
  if (!found?.episodes) return undefined;
  const burden = found.burdenPercent === undefined ? '' : ` (${percent(found.burdenPercent)})`;
  return `${name}: ${counted(found.episodes, 'episode')}, ${duration(found.totalSeconds)} in all${burden}`;
}

function ectopy(origin: string, found: HolterFindings['ventricular']): Sentence {
  const { beats, burdenPercent, couplets, runs, longestRun } = found;
  if (beats === 0) return `No ${origin} ectopy was found`;
  const patterns = listed([
    couplets > 0 && counted(couplets, 'couplet'),
    !!found.bigeminy?.episodes && 'bigeminy',
    !!found.trigeminy?.episodes && 'trigeminy',
    runs > 0 && counted(runs, 'run'),
    longestRun &&
      `the longest of ${longestRun.beats} beats${longestRun.heartRate ? ` at ${figure(longestRun.heartRate)} bpm` : ''}`,
  ]);
  return `${counted(beats, `${origin} ectopic beat`)} (${percent(burdenPercent)})${patterns && `, with ${patterns}`}`;
}

function symptom({ text, heartRate, events, unreadablePercent }: HolterSymptom): Sentence {
  const rhythm = listed([
    heartRate && `${figure(heartRate.min)} to ${figure(heartRate.max)} bpm`,
    ...events.map((kind) => kind.replaceAll('-', ' ').replace(/^av /, 'AV ')),
    unreadablePercent > 0 && `${percent(unreadablePercent)} unreadable`,
  ]);
  return `At "${text}": ${rhythm || 'no rhythm could be read'}`;
}
