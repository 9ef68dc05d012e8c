import type { Schemas } from '@beatbox/client';
import { Alert, SimpleGrid, Stack, Text } from '@mantine/core';
import { ArrowUp, TriangleAlert } from 'lucide-react';
import { type ReactNode, useMemo } from 'react';
import type uPlot from 'uplot';
import { counted, number, words } from '../ui/format';
import { Aside, Figure, Panel, Tag } from '../ui/layout';
import { type Plot, TimeChart } from '../signal/time-chart';
import { type AbpProps, AbpReadings, pressure } from './abp-readings';

type Findings = Schemas['AbpFindings'];

const NIGHT_FROM = { 'awake-flag': "the recorder's awake flag", diary: "the patient's diary", clock: 'the clock' };
const COLOURS = { systolic: '#b42318', diastolic: '#17508f' };

function plotOf({ readings, day, night }: Findings): Plot {
  const times = readings.map(({ at }) => Date.parse(at) / 1000);
  const limit = (name: 'systolic' | 'diastolic'): number[] =>
    readings.map((reading) => (reading.night ? night : day).threshold[name]);
  const measured = (label: string, stroke: string): uPlot.Series => ({
    label,
    stroke,
    width: 1.5,
    spanGaps: true,
    points: { show: true, size: 5, fill: stroke },
  });

  function backdrop(chart: uPlot): void {
    const { ctx, bbox } = chart;
    const edges = times.map((time) => Math.round(chart.valToPos(time, 'x', true)));
    ctx.save();
    for (const [index, left] of edges.slice(0, -1).entries()) {
      const width = edges[index + 1] - left;
      ctx.fillStyle = '#1b3a6b18';
      if (readings[index].night) ctx.fillRect(left, bbox.top, width, bbox.height);
      for (const name of ['systolic', 'diastolic'] as const) {
        ctx.fillStyle = `${COLOURS[name]}88`;
        ctx.fillRect(left, chart.valToPos(limits[name][index], 'y', true), width, devicePixelRatio);
      }
    }
    ctx.restore();
  }

  const limits = { systolic: limit('systolic'), diastolic: limit('diastolic') };
  return {
    data: [
      times,
      ...(['systolic', 'diastolic', 'heartRate'] as const).map((name) =>
        readings.map((reading) => (reading.excludedBecause ? null : reading[name])),
      ),
    ],
    series: [
      measured('Systolic', COLOURS.systolic),
      measured('Diastolic', COLOURS.diastolic),
      { label: 'Heart rate', stroke: '#7b8892', dash: [3, 3], spanGaps: true, points: { show: false } },
    ],
    range: [40, Math.max(160, day.threshold.systolic)],
    backdrop,
  };
}

export function AbpFindings({ report, findings, calendar }: AbpProps): ReactNode {
  const plot = useMemo(() => plotOf(findings), [findings]);
  const { dipping, sleepTimes } = findings;
  const period = (label: string, { mean, threshold, aboveThreshold, readings }: Findings['day']): ReactNode => (
    <Figure
      label={`${label}, ${counted(readings, 'reading')}`}
      value={mean ? pressure(mean) : '–'}
      unit="mmHg"
      note={
        aboveThreshold ? (
          <Tag tone="red" icon={ArrowUp}>
            Above {pressure(threshold)}
          </Tag>
        ) : (
          `Threshold ${pressure(threshold)}`
        )
      }
    />
  );
  return (
    <Stack gap="md">
      {!findings.valid && (
        <Alert color="yellow" p="sm" icon={<TriangleAlert size={18} />}>
          <Text>
            <b>This study is not valid.</b> {findings.invalidBecause.join('. ')}
          </Text>
        </Alert>
      )}
      <Panel
        title="Mean pressures"
        actions={
          <Aside>
            {number(findings.successPercent)}% of {counted(findings.attempts, 'attempt')} succeeded
          </Aside>
        }
      >
        <SimpleGrid cols={{ base: 2, sm: 4 }}>
          {period('Overall', findings.overall)}
          {period('Day', findings.day)}
          {period('Night', findings.night)}
          <Figure
            label="Systolic dip"
            value={number(dipping && dipping.systolic.ratio * 100, 1)}
            unit="%"
            note={dipping && `${words(dipping.systolic.class)}; diastolic ${number(dipping.diastolic.ratio * 100, 1)}%`}
          />
        </SimpleGrid>
        <TimeChart label="Blood pressure over the study" plot={plot} timeZone={calendar.place.timeZone} height={320} />
        <Aside>
          Night is shaded, as told by {NIGHT_FROM[findings.nightFrom]}
          {sleepTimes && `, ${sleepTimes.sleep} to ${sleepTimes.wake}`}. The level lines are the{' '}
          {findings.thresholds === 'us' ? 'US' : 'European'} thresholds.
        </Aside>
      </Panel>
      <AbpReadings {...{ report, findings, calendar }} />
    </Stack>
  );
}
