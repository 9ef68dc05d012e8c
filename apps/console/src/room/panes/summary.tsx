import { Anchor, Group, SimpleGrid, Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import { counted, duration, number, plural } from '../../ui/format';
import { Aside, Figure } from '../../ui/layout';
import { type Column, Rows } from '../../ui/rows';
import { useRoom, useStudy } from '../context';
import { EVENT_KINDS, type Findings, kindName } from '../vocabulary';
import { CriticalFindings, NotAssessed, otherRhythms } from './summary-notes';

type Run = NonNullable<Findings['ventricular']['longestRun']>;

/** Something that was found must never read as none. */
const share = (percent: number, found: number): string => (found > 0 && percent < 0.1 ? '<0.1' : number(percent, 1));

function Jump({ onClick, children }: { onClick: () => void; children: ReactNode }): ReactNode {
  return (
    <Anchor component="button" onClick={onClick}>
      {children}
    </Anchor>
  );
}

export function Summary(): ReactNode {
  const { findings, show: jump } = useRoom();
  const { heartRate, pauses, atrialFibrillation, bradycardia, tachycardia, variability } = findings;
  const ectopy = (label: string, { beats, burdenPercent, couplets, runs }: Findings['ventricular']): ReactNode => (
    <Figure
      label={label}
      value={number(beats)}
      unit={beats > 0 ? `${plural(beats, 'beat')}, ${share(burdenPercent, beats)}%` : 'beats'}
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
  const overview = [duration(findings.durationSeconds), `${number(findings.unreadablePercent, 1)}% unreadable`];
  const rest = [
    ...otherRhythms(findings),
    `Bradycardia: ${counted(bradycardia.episodes, 'episode')}`,
    `Tachycardia: ${counted(tachycardia.episodes, 'episode')}`,
    ...(variability ? [`SDNN ${number(variability.sdnnMs)} ms`, `RMSSD ${number(variability.rmssdMs)} ms`] : []),
  ];
  return (
    <Stack className="room-scroll" gap={6}>
      <CriticalFindings findings={findings} jump={jump} />
      <SimpleGrid cols={{ base: 3, xs: 5 }} spacing="xs">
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
      <Kinds />
      {runs('Ventricular', findings.ventricular)}
      {runs('Supraventricular', findings.supraventricular)}
      <Aside>{[...overview, ...rest].join(' · ')}</Aside>
      <NotAssessed findings={findings} />
      <Hours />
    </Stack>
  );
}

/** Each kind of event leads to its longest, and is then the kind that the Events tab lists. */
function Kinds(): ReactNode {
  const { findings, change } = useRoom();
  const counts = useStudy('/procedures/{id}/holter-events', { limit: 1 }).data?.counts;
  const longestFirst = findings.events.toSorted((a, b) => b.durationSeconds - a.durationSeconds);
  return (
    <Group gap="2px 14px" fz="xs">
      {EVENT_KINDS.map((kind) => {
        const event = longestFirst.find((one) => one.kind === kind);
        if (!event) return null;
        return (
          <span key={kind}>
            <Jump
              onClick={() => change({ kind, focus: { seconds: event.seconds }, selection: { type: 'event', event } })}
            >
              {kindName(kind)}
            </Jump>{' '}
            {counts && number(counts[kind])}
          </span>
        );
      })}
    </Group>
  );
}

function Hours(): ReactNode {
  const { findings, timeline, show: jump } = useRoom();
  type Hour = Findings['hourly'][number];
  const figure = (title: string, name: keyof Hour): Column<Hour> => ({
    title,
    align: 'right',
    cell: (hour) => number(hour[name]),
  });
  return (
    <section aria-label="Hour by hour">
      <Rows
        rows={findings.hourly}
        empty={null}
        columns={[
          {
            title: 'Hour from',
            tight: true,
            cell: ({ seconds }) => <Jump onClick={() => jump(seconds)}>{timeline.dayAndClock(seconds)}</Jump>,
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
    </section>
  );
}
