import type { HolterFindings } from '@beatbox/contracts';
import { type Cell, type Column, type Row, table } from '../layout/blocks';
import type { Point } from '../layout/canvas';
import { timeChart } from '../layout/chart';
import { duration, figure, percent } from '../layout/format';
import { HEADING_HEIGHT } from '../layout/sheet';
import { COLOUR, lineHeight, NOTE } from '../layout/style';
import { conclusionHeight, type Context, drawConclusion, drawDetails } from '../sections';
import { drawEpisodes, episodeRows, episodesHeight } from './episodes';
import { drawStrips } from './strips';
import { drawSummary, titled } from './summary';
import { drawFirstSymptoms, drawMoreSymptoms } from './symptoms';
import { type Timeline, timelineOf } from './timeline';

const TREND_HEIGHT = { least: 70, most: 135 };

export function drawHolterReport(context: Context, findings: HolterFindings): void {
  const { sheet, report } = context;
  const timeline = timelineOf(context);
  sheet.newPage('portrait');
  drawDetails(context);
  drawSummary(context, findings, timeline);
  const moreSymptoms = drawFirstSymptoms(sheet, findings, timeline, roomAboveConclusion(context) - TREND_HEIGHT.least);
  const episodes = episodeRows(findings.events, timeline);
  drawTrend(context, findings, timeline, trendHeight(context, episodes));
  drawConclusion(context);
  drawEpisodes(sheet, episodes);
  // The summary stands alone, unless it has already run on to a second page.
  if (sheet.pages.length === 1) sheet.newPage();
  drawMoreSymptoms(sheet, moreSymptoms, timeline);
  drawHours(context, findings, timeline);
  drawStrips(sheet, report.strips ?? [], timeline);
}

/** Besides the trend's heading and note. A point is kept spare, so that rounding can't turn the page. */
function roomAboveConclusion(context: Context): number {
  return context.sheet.room - HEADING_HEIGHT - lineHeight(NOTE) - conclusionHeight(context) - 1;
}

/** The trend gives up height to keep the episodes on the first page or, failing that, the signature. */
function trendHeight(context: Context, episodes: readonly Row[]): number {
  const room = roomAboveConclusion(context);
  const fitting = [room - episodesHeight(episodes), room].find((height) => height >= TREND_HEIGHT.least);
  return Math.min(fitting ?? Infinity, TREND_HEIGHT.most);
}

function drawTrend(
  { sheet }: Context,
  { trend, durationSeconds }: HolterFindings,
  timeline: Timeline,
  height: number,
): void {
  sheet.heading('Heart rate trend', height + 10);
  const chart = timeChart(sheet, {
    height,
    from: 0,
    to: durationSeconds * 1000,
    ticks: timeline.ticks(durationSeconds),
    values: [40, 120, ...trend.heartRate.filter((rate) => rate !== null)],
  });
  chart.drawAxes();
  const points = trend.heartRate.map((rate, index): Point | null => {
    const seconds = Math.min(durationSeconds, (index + 0.5) * trend.stepSeconds);
    return rate === null ? null : [chart.x(seconds * 1000), chart.y(rate)];
  });
  sheet.canvas.stroke([points], COLOUR.accent, 0.7);
  const note = `Beats a minute, as the mean of each ${duration(trend.stepSeconds)}. Gaps have no beats that could be followed.`;
  sheet.paragraph(`${note} ${timeline.caveat ?? ''}`, NOTE);
}

function drawHours({ sheet }: Context, { hourly }: HolterFindings, timeline: Timeline): void {
  if (hourly.length === 0) return;
  const rows = hourly.map((hour): Row => {
    const pauses: Cell = { text: figure(hour.pauses), alert: hour.pauses > 0 };
    const counts = [hour.beats, hour.min, hour.mean, hour.max, hour.ventricular, hour.supraventricular];
    return {
      cells: [
        timeline.minute(hour.seconds),
        ...counts.map((count) => figure(count)),
        pauses,
        percent(hour.unreadablePercent),
      ],
    };
  });
  const columns: Column[] = [
    { title: 'Hour from', align: 'left', weight: 2.2 },
    { title: 'Beats', weight: 1.2 },
    ...titled('Min', 'Mean', 'Max'),
    ...['V', 'SV', 'Pauses', 'Lost'].map((title) => ({ title, weight: 1.2 })),
  ];
  sheet.heading('Hour by hour', 48);
  table(sheet, columns, rows, rows.length > 50 ? 2 : 1);
  sheet.paragraph(
    'Rates in beats a minute. V: ventricular beats. SV: supraventricular beats. Lost: the unreadable share of the hour.',
    NOTE,
  );
}
