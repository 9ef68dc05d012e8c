import { Checkbox, Group, Space, Text } from '@mantine/core';
import { Download, Plus, Radio, SearchX, WifiOff } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { useLocation } from 'wouter';
import { useIsLive } from '../api/live';
import { download, useGet, usePages } from '../api/queries';
import { offersFor } from '../procedures/actions';
import { Flags, StatusTag } from '../procedures/tags';
import { ENROL, reportHref, type Summary, TYPE_NAMES, VIEW_PROCEDURES } from '../procedures/vocabulary';
import { useSession } from '../session/session';
import { Command, MoreMenu } from '../ui/controls';
import { listedName } from '../ui/format';
import { Page, Panel, Tag, TextLink } from '../ui/layout';
import { type Column, PagedRows } from '../ui/rows';
import { Empty } from '../ui/states';
import { useUrlFilters } from '../ui/url-filters';
import { BulkBar, isSelectable, MAX_SELECTED } from './bulk';
import { FilterBar } from './filter-bar';
import { FILTER_NAMES, lastWorklist, queryOf } from './filters';

export function Worklist(): ReactNode {
  const session = useSession();
  const [, navigate] = useLocation();
  const [filters, set] = useUrlFilters(...FILTER_NAMES);
  const query = queryOf(filters, session.me.id);
  const pages = usePages('/procedures', { query });
  const { status: _status, sort: _sort, ...counted } = query;
  const counts = useGet('/procedures/counts', { query: counted }, { steady: true });
  const isLive = useIsLive();
  useEffect(() => lastWorklist.set({ userId: session.me.id, filters }));

  // Only rows on the screen count as selected, so a change of filter can't leave a hidden one to be rejected.
  const [ticked, setTicked] = useState<string[]>([]);
  const selectable = (pages.data ?? []).filter(isSelectable).slice(0, MAX_SELECTED);
  const selected = selectable.filter(({ id }) => ticked.includes(id));
  const selection: Column<Summary> = {
    title: 'Select',
    width: 36,
    heading: (
      <Checkbox
        size="xs"
        aria-label="Select all"
        checked={selected.length === selectable.length}
        indeterminate={selected.length > 0 && selected.length < selectable.length}
        onChange={() => setTicked(selected.length > 0 ? [] : selectable.map(({ id }) => id))}
      />
    ),
    cell: (row) =>
      selectable.includes(row) && (
        <Checkbox
          size="xs"
          aria-label={`Select ${listedName(row.patient)}`}
          checked={ticked.includes(row.id)}
          onChange={({ target }) =>
            setTicked(target.checked ? [...ticked, row.id] : ticked.filter((id) => id !== row.id))
          }
        />
      ),
  };

  const { sort: _order, ...narrowing } = filters;
  const empty =
    Object.keys(narrowing).length > 0 ? (
      <Empty icon={SearchX} title="No procedures match">
        <Command mt="xs" onClick={() => navigate('/', { replace: true })}>
          Clear filters
        </Command>
      </Empty>
    ) : (
      <Empty title="No procedures yet" hint="A procedure appears here as soon as its patient is enrolled." />
    );

  return (
    <Page
      name="Worklist"
      actions={
        <>
          {isLive ? (
            <Tag tone="green" icon={Radio}>
              Live
            </Tag>
          ) : (
            <Tag icon={WifiOff}>Connecting</Tag>
          )}
          <Command icon={Download} onClick={() => download('/procedures.csv', { query })}>
            Export
          </Command>
          {session.mayEver(...Object.values(ENROL)) && (
            <Command primary icon={Plus} onClick={() => navigate('/enrol')}>
              Enrol patient
            </Command>
          )}
        </>
      }
    >
      <FilterBar filters={filters} set={set} counts={counts.data} />
      <Panel flush>
        <PagedRows
          pages={pages}
          empty={empty}
          href={reportHref}
          alarm={(row) => row.immediateAttention || row.unacknowledgedCritical}
          columns={[
            selectable.length > 0 && selection,
            { title: 'Patient', cell: (row) => <TextLink href={reportHref(row)}>{listedName(row.patient)}</TextLink> },
            { title: 'MRN', tight: true, cell: ({ patient }) => patient.mrn },
            {
              title: 'Born',
              tight: true,
              cell: ({ patient, labId }) => session.calendar(labId).day(patient.dateOfBirth),
            },
            { title: 'Type', cell: ({ type }) => TYPE_NAMES[type] },
            {
              title: 'Status',
              cell: ({ status, reviewer }) => (
                <Group gap="0 6px">
                  <StatusTag status={status} />
                  {reviewer && (
                    <Text size="xs" c="dimmed">
                      {reviewer.name}
                    </Text>
                  )}
                </Group>
              ),
            },
            { title: 'Flags', cell: (row) => <Flags of={row} /> },
            session.labsFor(...VIEW_PROCEDURES).length > 1 && { title: 'Lab', cell: ({ labName }) => labName },
            {
              title: 'Enrolled',
              optional: true,
              tight: true,
              cell: ({ createdAt, labId }) => session.calendar(labId).moment(createdAt),
            },
            {
              title: 'Actions',
              heading: null,
              width: 44,
              cell: (row) => <MoreMenu of={listedName(row.patient)} items={offersFor(row, 'worklist')} />,
            },
          ]}
        />
      </Panel>
      {/* Room to scroll the last rows clear of the bar. */}
      {selected.length > 0 && <Space h={50} />}
      <BulkBar rows={selected} clear={() => setTicked([])} />
    </Page>
  );
}
