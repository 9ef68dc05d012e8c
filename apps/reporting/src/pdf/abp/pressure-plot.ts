import type { AbpFindings } from '@beatbox/contracts';
import { across, down, type Point } from '../layout/canvas';
import { clockTicks, timeChart } from '../layout/chart';
import type { Clock } from '../layout/format';
import { COLOUR, NOTE } from '../layout/style';
import type { Context } from '../sections';

const HEIGHT = 200;
const QUARTER_MS = 15 * 60_000;
/** Bounds the work for a file whose dates are far apart. */
const LONGEST_CLOCKED_MS = 31 * 96 * QUARTER_MS;
const NO_VALUES = { systolic: null, diastolic: null, heartRate: null };
/** Readings further apart aren't joined, since a line would suggest values that nobody measured. */
const LONGEST_JOIN_MS = 2.5 * 3_600_000;

export function drawPressurePlot({ sheet, clock }: Context, findings: AbpFindings): void {
  const { canvas } = sheet;
  const readings = findings.readings.map((reading) => ({
    ...reading,
    ...(reading.excludedBecause && NO_VALUES),
    at: Date.parse(reading.at),
  }));
  if (readings.length === 0) return;
  const [from, to] = [readings[0].at - QUARTER_MS, readings[readings.length - 1].at + QUARTER_MS];
  const values = readings.flatMap(({ systolic, diastolic, heartRate }) => [systolic, diastolic, heartRate]);

  sheet.heading('Blood pressure through the day and night', HEIGHT + 10);
  const chart = timeChart(sheet, {
    height: HEIGHT,
    from,
    to,
    ticks: clockTicks(clock, from, to),
    values: [40, 160, ...values.filter((value) => value !== null)],
  });
  const { box } = chart;

  const starts = periodStarts(findings, clock, from, to).map(({ at, night }) => ({ x: chart.x(at), night }));
  const spans = starts.map((start, index) => ({ ...start, end: starts[index + 1]?.x ?? box.x + box.width }));
  for (const { x, end, night } of spans) if (night) canvas.fill({ ...box, x, width: end - x }, COLOUR.night);
  chart.drawAxes();

  const series = (key: 'systolic' | 'diastolic' | 'heartRate', colour: string, width: number): void => {
    const taken = readings.flatMap(({ at, [key]: value }) => (value === null ? [] : [{ at, value }]));
    const points = taken.flatMap(({ at, value }, index): (Point | null)[] => {
      const point: Point = [chart.x(at), chart.y(value)];
      return index > 0 && at - taken[index - 1].at > LONGEST_JOIN_MS ? [null, point] : [point];
    });
    canvas.stroke([points], colour, width);
    canvas.stroke(
      points.map((point) => [point]),
      colour,
      width * 3,
    );
  };
  series('heartRate', '#9aa5b0', 0.5);
  for (const key of ['systolic', 'diastolic'] as const) {
    const steps = spans.flatMap(({ x, end, night }) =>
      across(x, end, chart.y(findings[night ? 'night' : 'day'].threshold[key])),
    );
    canvas.stroke([steps], COLOUR.alert, 0.6, 2.5);
    series(key, COLOUR.accent, 1);
  }
  const bottom = box.y + box.height;
  const failed = readings.filter((reading) => reading.systolic === null);
  canvas.stroke(
    failed.map(({ at }) => down(chart.x(at), bottom - 5, bottom)),
    COLOUR.alert,
    1,
  );
  sheet.paragraph(
    'Blue: systolic and diastolic, mmHg. Grey: heart rate, bpm. Dashed: thresholds. Shaded: night. Red ticks: failed or excluded.',
    NOTE,
  );
}

/** Where each stretch of day or night begins. */
function periodStarts(
  { nightFrom, readings }: AbpFindings,
  clock: Clock,
  from: number,
  to: number,
): { at: number; night: boolean }[] {
  const moments = readings.map(({ at, night }) => ({ at: Date.parse(at), night }));
  const changes = (all: typeof moments): typeof moments =>
    all.filter(({ night }, index) => night !== all[index - 1]?.night);
  if (nightFrom === 'clock' && to - from < LONGEST_CLOCKED_MS) {
    // Every zone's hours begin on a quarter of an hour.
    const quarters = Array.from(
      { length: Math.floor(to / QUARTER_MS) - Math.floor(from / QUARTER_MS) + 1 },
      (_, index) => Math.max(from, (Math.floor(from / QUARTER_MS) + index) * QUARTER_MS),
    );
    return changes(quarters.map((at) => ({ at, night: clock.time(at) >= '22:00' || clock.time(at) < '06:00' })));
  }
  // Only the readings say when the patient slept, so night reaches halfway to the next one by day, and an hour at most.
  return changes(
    moments.map(({ at, night }, index) => {
      if (index === 0) return { at: from, night };
      const previous = moments[index - 1].at;
      const reach = Math.min((at - previous) / 2, 4 * QUARTER_MS);
      return { at: night ? at - reach : previous + reach, night };
    }),
  );
}
