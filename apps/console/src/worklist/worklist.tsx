import { Checkbox, Space } from '@mantine/core';
import { useMediaQuery } from '@mantine/hooks';
import { ClockAlert, Download, Plus, Radio, SearchX, WifiOff } from 'lucide-react';
import { lazy, type ReactNode, Suspense, useEffect, useRef, useState } from 'react';
import { useLocation } from 'wouter';
import { useIsLive } from '../api/live';
import { download, useGet, usePages } from '../api/queries';
import { offersFor } from '../procedures/actions';
import { ENROL, reportHref, type Summary } from '../procedures/vocabulary';
import { useSession } from '../session/session';
import { Command, MoreMenu } from '../ui/controls';
import { counted, listedName } from '../ui/format';
import { Page, Panel, Tag } from '../ui/layout';
import { type Column, PagedRows } from '../ui/rows';
import { Empty } from '../ui/states';
import { useUrlFilters } from '../ui/url-filters';
import { BulkBar, isSelectable, MAX_SELECTED } from './bulk';
import { columnsFor, phoneColumns } from './columns';
import { FilterBar } from './filter-bar';
import { FILTER_NAMES, lastWorklist, queryOf } from './filters';

const Checklist = lazy(() => import('./checklist'));

export function Worklist(): ReactNode {
  const session = useSession();
  const [, navigate] = useLocation();
  const [filters, set] = useUrlFilters(...FILTER_NAMES);
  const query = queryOf(filters, session.me.id);
  const pages = usePages('/procedures', { query });
  const { status: _status, sort: _sort, ...narrowed } = query;
  const counts = useGet('/procedures/counts', { query: narrowed }, { steady: true });
  const enrols = session.mayEver(...Object.values(ENROL));
  const overdue = useGet('/procedures/counts', { query: { overdue: true, labId: query.labId } }, { enabled: enrols })
    .data?.total;
  const isLive = useIsLive();
  const isPhone = useMediaQuery('(width < 40em)', false, { getInitialValueInEffect: false });
  // The keyboard starts at the rows, past the menu and the filters.
  const list = useRef<HTMLDivElement>(null);
  useEffect(() => list.current?.focus({ preventScroll: true }), []);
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
    ) : session.mayEver('view-lab:businessunit') ? (
      <Suspense>
        <Checklist />
      </Suspense>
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
          {!!overdue && (
            <Command
              icon={ClockAlert}
              onClick={() => navigate(`/?show=overdue${filters.lab ? `&lab=${filters.lab}` : ''}`)}
            >
              {counted(overdue, 'overdue recorder')}
            </Command>
          )}
          <Command icon={Download} onClick={() => download('/procedures.csv', { query })}>
            Export
          </Command>
          {enrols && (
            <Command primary icon={Plus} onClick={() => navigate('/enrol')}>
              Enrol patient
            </Command>
          )}
        </>
      }
    >
      <FilterBar filters={filters} set={set} counts={counts.data} />
      <div ref={list} className="landing" tabIndex={-1}>
        <Panel flush>
          <PagedRows
            pages={pages}
            empty={empty}
            href={reportHref}
            alarm={(row) => row.immediateAttention || row.unacknowledgedCritical}
            columns={[
              selectable.length > 0 && selection,
              ...(isPhone ? phoneColumns(session) : columnsFor(session)),
              {
                title: 'Actions',
                heading: null,
                width: 44,
                cell: (row) => <MoreMenu of={listedName(row.patient)} items={offersFor(row, 'worklist')} />,
              },
            ]}
          />
        </Panel>
      </div>
      {/* Room to scroll the last rows clear of the bar. */}
      {selected.length > 0 && <Space h={50} />}
      <BulkBar rows={selected} clear={() => setTicked([])} />
    </Page>
  );
}
