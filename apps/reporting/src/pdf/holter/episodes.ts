import { type HolterEvent, type HolterEventKind, SHORT_HOLTER_NAMES } from '@beatbox/contracts';
import { type Column, type Row, table, tableHeight } from '../layout/blocks';
import { duration, figure } from '../layout/format';
import { HEADING_HEIGHT, type Sheet } from '../layout/sheet';
import { lineHeight, NOTE } from '../layout/style';
import type { Timeline } from './timeline';

const KINDS: HolterEventKind[] = [
  'ventricular-fibrillation',
  'asystole',
  'asystole-or-lead-off',
  'sustained-ventricular-tachycardia',
  'pause',
  'ventricular-run',
  'av-block',
  'atrial-fibrillation',
  'atrial-flutter',
  'sustained-supraventricular-tachycardia',
  'supraventricular-run',
  'bradycardia',
  'tachycardia',
];
const OF_A_KIND = 3;
/** More rows go side by side, so that every kind together still fits the summary's page. */
const MOST_IN_ONE_BLOCK = 9;
const COLUMNS: Column[] = [
  { title: 'Kind', align: 'left', weight: 3.55 },
  { title: 'Start', align: 'left', weight: 2.45 },
  { title: 'Duration', weight: 2.1 },
  { title: 'Beats', weight: 1.1 },
  { title: 'Rate', weight: 0.9 },
];

export function episodeRows(events: readonly HolterEvent[], timeline: Timeline): Row[] {
  return KINDS.flatMap((kind) =>
    events
      .filter((event) => event.kind === kind)
      .sort((a, b) => (b.beats ?? 0) - (a.beats ?? 0) || b.durationSeconds - a.durationSeconds)
      .slice(0, OF_A_KIND)
      .map(({ seconds, durationSeconds, beats, heartRate }): Row => {
        const length = kind === 'pause' ? `${figure(durationSeconds, 2)} s` : briefDuration(durationSeconds);
        return {
          cells: [SHORT_HOLTER_NAMES[kind], timeline.second(seconds), length, figure(beats), figure(heartRate)],
        };
      }),
  );
}

/** The room that `drawEpisodes` takes. */
export function episodesHeight(rows: readonly Row[]): number {
  return rows.length === 0 ? 0 : HEADING_HEIGHT + tableHeight(rows.length, blocksOf(rows)) + lineHeight(NOTE);
}

export function drawEpisodes(sheet: Sheet, rows: readonly Row[]): void {
  if (rows.length === 0) return;
  // After a long conclusion the table moves on whole: a part of it would read as all that was found.
  sheet.heading('Notable episodes', episodesHeight(rows) - HEADING_HEIGHT);
  table(sheet, COLUMNS, rows, blocksOf(rows));
  sheet.paragraph(
    `Up to ${OF_A_KIND} of each kind. Rates in beats a minute: the lowest of a bradycardia, the highest of a tachycardia, and otherwise the mean.`,
    NOTE,
  );
}

function blocksOf(rows: readonly Row[]): number {
  return rows.length > MOST_IN_ONE_BLOCK ? 2 : 1;
}

/** Days, hours and minutes together are too wide for the column. */
function briefDuration(seconds: number): string {
  return duration(seconds).replace(/^(\d+ d \d+ h) .*/, '$1');
}
