import type { AbpFindings } from '@beatbox/contracts';
import { type Cell, facts, keyFigures, type Row, table } from '../layout/blocks';
import { capitalise, figure, MISSING, percent } from '../layout/format';
import { BODY, COLOUR, NOTE } from '../layout/style';
import { type Context, drawConclusion, drawDetails, findingsHeading } from '../sections';
import { drawPressurePlot } from './pressure-plot';

type Pressure = AbpFindings['overall']['threshold'];

const THRESHOLD_NAMES = { european: 'European', us: 'US' };
const NIGHT_SOURCES = {
  'awake-flag': 'From the monitor’s awake flag',
  diary: 'From the patient’s diary',
  clock: '22:00 to 06:00',
};

export function drawAbpReport(context: Context, findings: AbpFindings): void {
  context.sheet.newPage('portrait');
  drawDetails(context);
  drawSummary(context, findings);
  drawPressurePlot(context, findings);
  drawConclusion(context);
  drawReadings(context, findings);
}

function drawSummary(context: Context, findings: AbpFindings): void {
  const { sheet, clock } = context;
  const ends = [...findings.readings.slice(0, 1), ...findings.readings.slice(-1)];
  const { overall, day, night, dipping, sleepTimes } = findings;
  const periods = Object.entries({ '24-hour': overall, Day: day, Night: night });
  findingsHeading(context);
  const reasons = findings.invalidBecause.map((reason) => `${capitalise(reason.replace(/\.$/, ''))}.`).join(' ');
  if (!findings.valid) {
    sheet.paragraph(`This study is not valid, so read its figures with caution. ${reasons}`, {
      ...BODY,
      bold: true,
      colour: COLOUR.alert,
    });
    sheet.y += 2;
  }
  keyFigures(sheet, [
    ...periods.map(([name, { mean, threshold, aboveThreshold }]) => ({
      label: `${name} mean`,
      value: pressure(mean, mean && !aboveThreshold && roundsUpTo(mean, threshold) ? 1 : 0),
      unit: ' mmHg',
      note: aboveThreshold === null ? 'No readings' : aboveThreshold ? 'At or above threshold' : 'Below threshold',
      alert: aboveThreshold === true,
    })),
    {
      label: 'Dipping, systolic',
      value: dipping ? capitalise(dipping.systolic.class.replace('extreme-', 'extreme ')) : MISSING,
    },
  ]);

  const titles = [
    'Readings',
    'Systolic',
    'Diastolic',
    'Heart rate',
    `${THRESHOLD_NAMES[findings.thresholds]} threshold`,
  ];
  table(
    sheet,
    [{ title: 'Means', align: 'left' }, ...titles.map((title) => ({ title }))],
    periods.map(([name, { readings, mean, threshold }]) => ({
      cells: [
        name,
        figure(readings),
        figure(mean?.systolic, 1),
        figure(mean?.diastolic, 1),
        figure(mean?.heartRate),
        pressure(threshold),
      ],
    })),
  );
  sheet.y += 4;

  const dip = (of?: { ratio: number; class: string }): string =>
    of ? `${figure(of.ratio * 100, 1)}% (${of.class.replace('extreme-', 'extreme ')})` : 'Needs day and night readings';
  const success = `${figure(overall.readings)} of ${figure(findings.attempts)} succeeded (${percent(findings.successPercent)})`;
  const excluded = findings.readings.filter((reading) => reading.excludedBecause).length;
  facts(
    sheet,
    [
      ['Validity', findings.valid ? 'Valid' : `Not valid. ${reasons}`],
      ['Systolic dip', dip(dipping?.systolic)],
      ['Attempts', excluded > 0 ? `${success}; ${figure(excluded)} excluded` : success],
      ['Diastolic dip', dip(dipping?.diastolic)],
      ['Period', ends.map((reading) => clock.full(Date.parse(reading.at))).join(' to ')],
      [
        'Night',
        sleepTimes
          ? `${sleepTimes.sleep} to ${sleepTimes.wake}, from the patient’s diary`
          : NIGHT_SOURCES[findings.nightFrom],
      ],
    ],
    2,
  );
}

function drawReadings({ sheet, clock }: Context, findings: AbpFindings): void {
  if (findings.readings.length === 0) return;
  const rows = findings.readings.map(({ at, systolic, diastolic, heartRate, night, excludedBecause }): Row => {
    const { threshold } = night ? findings.night : findings.day;
    const against = (value: number, limit: number): Cell => ({ text: figure(value), alert: value >= limit });
    const values =
      systolic === null || diastolic === null
        ? ['Failed']
        : excludedBecause
          ? ['Excluded']
          : [against(systolic, threshold.systolic), against(diastolic, threshold.diastolic), figure(heartRate)];
    return { cells: [clock.dayAndTime(Date.parse(at)), ...values], shaded: night };
  });
  // A day's readings are kept together on one page.
  sheet.heading('All readings', Math.min(30, Math.ceil(rows.length / 3) + 3) * 11.5);
  table(
    sheet,
    [{ title: 'Time', align: 'left', weight: 1.7 }, { title: 'Systolic' }, { title: 'Diastolic' }, { title: 'Rate' }],
    rows,
    3,
  );
  sheet.paragraph(
    'Pressures in mmHg, in bold when at or above the threshold for the day or night. Night is shaded.',
    NOTE,
  );
  for (const { at, systolic, diastolic, excludedBecause } of findings.readings) {
    if (!excludedBecause) continue;
    const reading = `${figure(systolic)}/${figure(diastolic)} at ${clock.dayAndTime(Date.parse(at))}`;
    sheet.paragraph(`Excluded ${reading}: ${excludedBecause}`, NOTE);
  }
}

/** A mean of 134.6 must not print as 135 over the words "Below threshold". */
function roundsUpTo(mean: Pressure, threshold: Pressure): boolean {
  return Math.round(mean.systolic) >= threshold.systolic || Math.round(mean.diastolic) >= threshold.diastolic;
}

function pressure(value: Pressure | null, decimals = 0): string {
  return value ? `${figure(value.systolic, decimals)}/${figure(value.diastolic, decimals)}` : MISSING;
}
