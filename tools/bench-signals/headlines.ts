import type { Beat, BeatClass, HolterFindings } from '@beatbox/contracts';
import type { Labels } from './records';

export type Headline = 'V burden' | 'S burden' | 'V runs' | 'AF';

/** Whether three ventricular beats come in a row. */
export function hasVentricularRun({ beats, flutterWaves }: Pick<Labels, 'beats' | 'flutterWaves'>): boolean {
  return flutterWaves.length > 0 || beats.some((_, i) => [0, 1, 2].every((next) => beats[i + next]?.class === 'V'));
}

const burden = (beats: readonly Beat[], kind: BeatClass): number =>
  (100 * beats.filter((beat) => beat.class === kind).length) / beats.length;

/** Within one point or a fifth. */
const isNear = (found: number, labelled: number): boolean => Math.abs(found - labelled) <= Math.max(1, labelled / 5);

type Reported = Record<
  'ventricular' | 'supraventricular',
  Pick<HolterFindings['ventricular'], 'burdenPercent' | 'runs'>
> & {
  atrialFibrillation: { episodes: number };
};

/** What a report gets wrong. Fibrillation is not judged where the labels name no rhythm. */
export function wrongHeadlines(labels: Omit<Labels, 'tachycardia'>, findings: Reported): Headline[] {
  const { ventricular, supraventricular, atrialFibrillation } = findings;
  const right: Record<Headline, boolean> = {
    'V burden': isNear(ventricular.burdenPercent, burden(labels.beats, 'V')),
    'S burden': isNear(supraventricular.burdenPercent, burden(labels.beats, 'S')),
    'V runs': ventricular.runs > 0 === hasVentricularRun(labels),
    AF: !labels.namesRhythms || atrialFibrillation.episodes > 0 === labels.fibrillation.length > 0,
  };
  return (Object.keys(right) as Headline[]).filter((headline) => !right[headline]);
}
