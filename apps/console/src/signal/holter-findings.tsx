import type { Schemas } from '@beatbox/client';
import { Anchor, ScrollArea, Select, SimpleGrid } from '@mantine/core';
import { type ReactNode, useMemo, useState } from 'react';
import { counted, duration, number, words } from '../ui/format';
import { Aside, Figure, Panel } from '../ui/layout';
import { type Column, Rows } from '../ui/rows';
import { Empty } from '../ui/states';
import { CriticalFindings, NotAssessed, otherRhythms } from './holter-notes';
import { type Plot, TimeChart } from './time-chart';
import type { Timeline } from './timeline';

type Findings = Schemas['HolterFindings'];
type Run = NonNullable<Findings['ventricular']['longestRun']>;

interface Props {
  findings: Findings;
  timeline: Timeline;
  /** Shows that moment in the ECG viewer. */
  jump: (seconds: number) => void;
}

/** Something that was found must never read as none. */
const share = (percent: number, found: number): string => (found > 0 && percent < 0.1 ? '<0.1' : number(percent, 1));

function Jump({ onClick, children }: { onClick: () => void; children: ReactNode }): ReactNode {
  return (
    <Anchor component="button" onClick={onClick}>
      {children}
    </Anchor>
  );
}

export function HolterSummary({ findings, timeline, jump }: Props): ReactNode {
  const { heartRate, pauses, atrialFibrillation, trend, bradycardia, tachycardia, variability } = findings;
  const { start } = timeline;
  const plot = useMemo(
    (): Plot => ({
      data: [trend.heartRate.map((_, step) => start + (step + 0.5) * trend.stepSeconds), trend.heartRate],
      series: [{ label: 'Heart rate, bpm', stroke: '#0f6b7a', width: 1.25, points: { show: false } }],
      range: [40, 120],
    }),
    [trend, start],
  );
  const ectopy = (label: string, { beats, burdenPercent, couplets, runs }: Findings['ventricular']): ReactNode => (
    <Figure
      label={label}
      value={number(beats)}
      unit={beats > 0 ? `beats, ${share(burdenPercent, beats)}%` : 'beats'}
      note={`${counted(couplets, 'couplet')}, ${counted(runs, 'run')}`}
    />
  );
  const run = (label: string, { seconds, beats, heartRate }: Run): ReactNode => (
    <Jump onClick={() => jump(seconds)}>
      {label} {counted(beats, 'beat')} at {number(heartRate)} bpm
    </Jump>
  );
  const runs = (label: string, { longestRun, fastestRun }: Findings['ventricular']): ReactNode =>
    longestRun &&
    fastestRun && (
      <Aside>
        {label} runs: {run('longest', longestRun)} · {run('fastest', fastestRun)}
      </Aside>
    );
  const range = heartRate.mean > 0 && (
    <>
      <Jump onClick={() => jump(heartRate.minAtSeconds)}>Min {number(heartRate.min)}</Jump> ·{' '}
      <Jump onClick={() => jump(heartRate.maxAtSeconds)}>Max {number(heartRate.max)}</Jump>
    </>
  );
  const overview = [
    duration(findings.durationSeconds),
    counted(findings.beatCount, 'beat'),
    `${number(findings.unreadablePercent, 1)}% unreadable`,
  ];
  const rest = [
    ...otherRhythms(findings),
    `Bradycardia: ${counted(bradycardia.episodes, 'episode')}`,
    `Tachycardia: ${counted(tachycardia.episodes, 'episode')}`,
    ...(variability ? [`SDNN ${number(variability.sdnnMs)} ms`, `RMSSD ${number(variability.rmssdMs)} ms`] : []),
  ];
  return (
    <Panel title="Summary" actions={<Aside>{overview.join(' · ')}</Aside>}>
      <CriticalFindings findings={findings} jump={jump} />
      <SimpleGrid cols={{ base: 3, sm: 5 }} spacing="xs">
        <Figure label="Mean rate" value={number(heartRate.mean || null)} unit="bpm" note={range} />
        {ectopy('Ventricular', findings.ventricular)}
        {ectopy('Supraventricular', findings.supraventricular)}
        <Figure
          label="Pauses"
          value={number(pauses.count)}
          note={pauses.longestSeconds !== null && `Longest ${duration(pauses.longestSeconds)}`}
        />
        <Figure
          label="Atrial fibrillation"
          value={share(atrialFibrillation.burdenPercent, atrialFibrillation.episodes)}
          unit="%"
          note={counted(atrialFibrillation.episodes, 'episode')}
        />
      </SimpleGrid>
      {runs('Ventricular', findings.ventricular)}
      {runs('Supraventricular', findings.supraventricular)}
      <Aside>{rest.join(' · ')}</Aside>
      <NotAssessed findings={findings} />
      <TimeChart
        label="Heart rate trend"
        plot={plot}
        timeZone={timeline.timeZone}
        height={130}
        onPick={(time) => jump(time - start)}
      />
    </Panel>
  );
}

export function HolterEvents({ findings: { events }, timeline, jump }: Props): ReactNode {
  const [kind, setKind] = useState<string | null>(null);
  const kinds = [...Map.groupBy(events, (event) => event.kind)].map(([value, { length }]) => ({
    value,
    label: `${words(value)} (${length})`,
  }));
  return (
    <Panel
      title="Events"
      flush
      actions={
        <Select
          aria-label="Kind of event"
          placeholder="All kinds"
          size="xs"
          w={230}
          clearable
          data={kinds}
          value={kind}
          onChange={setKind}
        />
      }
    >
      <ScrollArea.Autosize mah={300}>
        <Rows
          rows={events.filter((event) => !kind || event.kind === kind)}
          empty={<Empty title="The analysis found no events" />}
          columns={[
            { title: 'Event', cell: (event) => <Jump onClick={() => jump(event.seconds)}>{words(event.kind)}</Jump> },
            { title: 'Time', cell: ({ seconds }) => timeline.moment(seconds) },
            {
              title: 'Length',
              align: 'right',
              cell: ({ durationSeconds }) => (durationSeconds > 0 ? duration(durationSeconds) : '–'),
            },
            { title: 'Rate', align: 'right', cell: ({ heartRate }) => number(heartRate) },
          ]}
        />
      </ScrollArea.Autosize>
    </Panel>
  );
}

export function HolterHours({ findings, timeline, jump }: Props): ReactNode {
  type Hour = Findings['hourly'][number];
  const figure = (title: string, name: keyof Hour): Column<Hour> => ({
    title,
    align: 'right',
    cell: (hour) => number(hour[name]),
  });
  return (
    <Panel title="Hour by hour" flush>
      <ScrollArea.Autosize mah={300}>
        <Rows
          rows={findings.hourly}
          empty={null}
          columns={[
            {
              title: 'From',
              tight: true,
              cell: ({ seconds }) => <Jump onClick={() => jump(seconds)}>{timeline.moment(seconds)}</Jump>,
            },
            figure('Beats', 'beats'),
            figure('Min', 'min'),
            figure('Mean', 'mean'),
            figure('Max', 'max'),
            figure('V', 'ventricular'),
            figure('S', 'supraventricular'),
            figure('Pauses', 'pauses'),
            figure('Unreadable %', 'unreadablePercent'),
          ]}
        />
      </ScrollArea.Autosize>
    </Panel>
  );
}
