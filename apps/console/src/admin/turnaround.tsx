import type { Schemas } from '@beatbox/client';
import { Group, SegmentedControl, SimpleGrid, Title } from '@mantine/core';
import { ChartColumn } from 'lucide-react';
import { Fragment, type ReactNode, useState } from 'react';
import { useAll, usePages } from '../api/queries';
import { TYPE_NAMES, TYPES, VIEW_PROCEDURES } from '../procedures/vocabulary';
import { LabFilter } from '../session/lab-select';
import { useSession } from '../session/session';
import { Bars } from '../ui/bars';
import { choices, duration, keysOf, number } from '../ui/format';
import { Aside, Figure, Page, Panel } from '../ui/layout';
import { ShowMore } from '../ui/rows';
import { Empty, Loaded } from '../ui/states';
import { oneOf, useUrlFilters } from '../ui/url-filters';

const PERIODS = ['7', '30', '90', '365'] as const;
const DAY_MS = 86_400_000;

const STAGES = {
  recording: 'To recording',
  sending: 'To send',
  analysis: 'Analysis',
  reporting: 'To signature',
  total: 'In all',
};

function Stages({ figures: { type, volumes, stages } }: { figures: Schemas['Turnaround'] }): ReactNode {
  const bars = keysOf(STAGES).flatMap((stage) => {
    const { medianSeconds: median, p90Seconds: p90 } = stages[stage];
    if (median === null || p90 === null) return [];
    return {
      label: STAGES[stage],
      parts: [median, p90 - median],
      text: (
        <>
          <b>{duration(median)}</b> <span className="dimmed">/ {duration(p90)}</span>
        </>
      ),
    };
  });
  return (
    <Panel title={TYPE_NAMES[type]}>
      <SimpleGrid cols={3}>
        <Figure label="Enrolled" value={number(volumes.enrolled)} />
        <Figure label="Finalised" value={number(volumes.finalised)} />
        <Figure label="Rejected" value={number(volumes.rejected)} />
        {volumes.retracted > 0 && <Figure label="Since retracted" value={number(volumes.retracted)} />}
      </SimpleGrid>
      {bars.length > 0 ? (
        <Bars series={{ Median: '#0f6b7a', '90th percentile': '#b0dce4' }} bars={bars} />
      ) : (
        <Aside>No procedure has completed a stage yet.</Aside>
      )}
    </Panel>
  );
}

function Finalised({ labId }: { labId?: string }): ReactNode {
  const calendar = useSession().calendar(labId);
  const [from] = useState(() => new Date(Date.now() - 335 * DAY_MS).toISOString().slice(0, 7));
  const counts = useAll('/figures/finalised', { query: { unitId: labId, from, limit: 200 } });
  return (
    <Loaded query={counts} lines={2}>
      {(rows) =>
        [...Map.groupBy(rows, (row) => row.billingEntityId)].map(([id, months]) => (
          <Panel key={id} title={`Finalised by month: ${months[0].billingEntityName}`}>
            <Bars
              series={{ Holter: '#0f6b7a', ECG: '#d9922e', ABP: '#8a77c9' }}
              bars={months.map((row) => ({
                label: calendar.month(row.month),
                parts: TYPES.map((type) => row[type]),
                text: (
                  <>
                    <b>{number(row.total)}</b>
                    {row.retracted > 0 && `, ${number(row.retracted)} since retracted`}{' '}
                    <span className="dimmed">({TYPES.map((type) => number(row[type])).join(' + ')})</span>
                  </>
                ),
              }))}
            />
          </Panel>
        ))
      }
    </Loaded>
  );
}

export default function Turnaround(): ReactNode {
  const session = useSession();
  const [filters, set] = useUrlFilters('lab', 'days');
  const days = oneOf(PERIODS, filters.days) ?? '90';
  const [now] = useState(Date.now);
  const pages = usePages('/figures/turnaround', {
    query: { unitId: filters.lab, from: new Date(now - Number(days) * DAY_MS).toISOString() },
  });
  const byLab = (rows: Schemas['Turnaround'][]): ReactNode =>
    [...Map.groupBy(rows, ({ labId }) => labId)].map(([id, types]) => (
      <Fragment key={id}>
        <Title order={2} fz="md" className="typed">
          {types[0].labName}
        </Title>
        <SimpleGrid cols={{ base: 1, sm: 2, lg: 3 }}>
          {types
            .toSorted((a, b) => TYPES.indexOf(a.type) - TYPES.indexOf(b.type))
            .map((figures) => (
              <Stages key={figures.type} figures={figures} />
            ))}
        </SimpleGrid>
      </Fragment>
    ));
  return (
    <Page name="Turnaround" subtitle="How long each stage took, for the procedures enrolled in the period.">
      <Group gap="xs">
        <SegmentedControl
          aria-label="Period"
          bg="gray.2"
          data={choices(PERIODS, (period) => `${period} days`)}
          value={days}
          onChange={(value) => set({ days: value })}
        />
        <LabFilter labs={session.labsFor(...VIEW_PROCEDURES)} value={filters.lab} onChange={(lab) => set({ lab })} />
      </Group>
      <Loaded query={pages}>
        {(rows) =>
          rows.length > 0 ? (
            byLab(rows)
          ) : (
            <Panel>
              <Empty icon={ChartColumn} title="Nobody was enrolled in this period" />
            </Panel>
          )
        }
      </Loaded>
      <ShowMore pages={pages} />
      {session.mayEver('view-billing-entity:businessunit') && <Finalised labId={filters.lab} />}
    </Page>
  );
}
