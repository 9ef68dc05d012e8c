import type { Beat } from '@beatbox/contracts';
import type { LabelledBeat, Labels, Span } from './records';

export const MATCH_SECONDS = 0.15;

export interface Counts {
  hit: number;
  missed: number;
  false: number;
}

export const MEASURES = ['beats', 'ventricular', 'supraventricular', 'paced', 'fibrillation'] as const;
export type Score = Record<(typeof MEASURES)[number], Counts>;

export function emptyScore(): Score {
  return Object.fromEntries(MEASURES.map((measure) => [measure, { hit: 0, missed: 0, false: 0 }])) as Score;
}

/** Pairs each labelled beat with the nearest found beat in its window. A beat with no partner stands alone. */
export function pairBeats(
  labelled: readonly LabelledBeat[],
  found: readonly Beat[],
): { label?: LabelledBeat; beat?: Beat }[] {
  const pairs: { label?: LabelledBeat; beat?: Beat }[] = [];
  const gap = (i: number, j: number): number =>
    i < labelled.length && j < found.length ? Math.abs(labelled[i].seconds - found[j].seconds) : Infinity;
  for (let i = 0, j = 0; i < labelled.length || j < found.length;) {
    const labelFirst = j === found.length || (i < labelled.length && labelled[i].seconds <= found[j].seconds);
    const rival = labelFirst ? gap(i + 1, j) : gap(i, j + 1);
    if (gap(i, j) <= MATCH_SECONDS && gap(i, j) <= rival) pairs.push({ label: labelled[i++], beat: found[j++] });
    else pairs.push(labelFirst ? { label: labelled[i++] } : { beat: found[j++] });
  }
  return pairs;
}

function count(counts: Counts, labelled: boolean, found: boolean): void {
  if (labelled && found) counts.hit++;
  else if (labelled) counts.missed++;
  else if (found) counts.false++;
}

const length = (spans: readonly Span[]): number => spans.reduce((total, { from, to }) => total + to - from, 0);

export function scoreRecord(
  labels: Pick<Labels, 'beats' | 'fibrillation' | 'flutterWaves'>,
  beats: readonly Beat[],
  fibrillation: readonly Span[],
): Score {
  const score = emptyScore();
  const scored = ({ seconds }: Beat): boolean =>
    !labels.flutterWaves.some(({ from, to }) => seconds >= from && seconds <= to);
  for (const { label, beat } of pairBeats(labels.beats.filter(scored), beats.filter(scored))) {
    count(score.beats, label !== undefined, beat !== undefined);
    if (label?.class === 'Q') continue;
    count(score.ventricular, label?.class === 'V', beat?.class === 'V');
    count(score.supraventricular, label?.class === 'S', beat?.class === 'S');
    if (label?.symbol !== 'f') count(score.paced, label?.symbol === '/', beat?.paced === true);
  }
  const overlaps = labels.fibrillation.flatMap((a) =>
    fibrillation.map((b) => ({ from: Math.max(a.from, b.from), to: Math.min(a.to, b.to) })),
  );
  const hit = length(overlaps.filter(({ from, to }) => to > from));
  score.fibrillation = { hit, missed: length(labels.fibrillation) - hit, false: length(fibrillation) - hit };
  return score;
}

export function addScore(total: Score, score: Score): void {
  for (const measure of MEASURES) {
    for (const key of ['hit', 'missed', 'false'] as const) total[measure][key] += score[measure][key];
  }
}
