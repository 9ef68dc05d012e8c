import type { Query } from '@beatbox/client';
import { Anchor, Button, Group, Select } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { Ban, Download, ScrollText, X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { download, useGet, usePages } from '../api/queries';
import { useSession } from '../session/session';
import { Command, MoreMenu } from '../ui/controls';
import { DateRange } from '../ui/date-range';
import { openDialog } from '../ui/form';
import { choices, counted, fullName, isWholeDate } from '../ui/format';
import { Page, Panel, Tag } from '../ui/layout';
import { PagedRows } from '../ui/rows';
import { Empty } from '../ui/states';
import { oneOf, useUrlFilters } from '../ui/url-filters';
import { instantOf } from '../ui/zoned';
import { EntryDetails } from './audit-entry';
import { type Entry, useActions, useNames, usersIn } from './audit-names';
import { UnitFilter, useDirectory } from './units/directory';

const OUTCOMES: Entry['outcome'][] = ['success', 'refused'];

const isId = (text?: string): text is string => /^[\da-f-]{36}$/i.test(text ?? '');

function PersonFilter({ value, onChange }: { value?: string; onChange: (id: string | null) => void }): ReactNode {
  const [typed, setTyped] = useState('');
  const [q] = useDebouncedValue(typed.trim(), 250);
  const found = useGet('/users', { query: { q: value || !q ? undefined : q, limit: 20 } }, { steady: true });
  const chosen = useGet('/users/{id}', { path: { id: value ?? '' } }, { enabled: !!value });
  const people = new Map(
    [...(chosen.data ? [chosen.data] : []), ...(found.data?.items ?? [])].map((user) => [user.id, fullName(user)]),
  );
  return (
    <Select
      aria-label="Person"
      placeholder="Anyone"
      searchable
      clearable
      w={220}
      maxLength={200}
      data={[...people].map(([id, label]) => ({ value: id, label }))}
      value={value ?? null}
      onChange={onChange}
      onSearchChange={setTyped}
    />
  );
}

export default function Audit(): ReactNode {
  const session = useSession();
  const directory = useDirectory();
  const [filters, set] = useUrlFilters('user', 'unit', 'outcome', 'from', 'to', 'patient', 'record', 'action');
  const { timeZone } = session.calendar(filters.unit).place;
  const [from, to] = [filters.from, filters.to].map((date) => (isWholeDate(date) ? date : undefined));
  const query: Query<'/audit'> = {
    userId: filters.user,
    unitId: filters.unit,
    patientId: filters.patient,
    recordId: filters.record,
    action: filters.action,
    outcome: oneOf(OUTCOMES, filters.outcome),
    from: from && instantOf(from, timeZone),
    to: to && instantOf(to, timeZone, 1),
  };
  const pages = usePages('/audit', { query });
  const when = ({ at, unitPath }: Entry): string => session.calendar(unitPath.at(-1)).exactly(at);

  const { choices: actions, nameOf: actionName } = useActions();
  const entries = pages.data ?? [];
  const nameOf = useNames(
    directory,
    [
      ...(isId(filters.patient) ? [filters.patient] : []),
      ...entries.flatMap(({ patientIds }) => patientIds.slice(0, 1)),
    ],
    entries.flatMap(usersIn),
  );
  const open = (entry: Entry): void => openDialog(actionName(entry.action), <EntryDetails entry={entry} />, 'lg');

  function about({ patientIds, recordIds, recordType }: Entry): ReactNode {
    const [first, ...others] = patientIds.length > 0 ? patientIds : recordIds;
    const name = nameOf(first);
    if (name) return others.length > 0 ? `${name} and ${counted(others.length, 'other')}` : name;
    return recordIds.length > 0 && counted(recordIds.length, recordType?.replaceAll('-', ' ') ?? 'record');
  }
  const narrowed = (name: 'patient' | 'record', label: string): ReactNode =>
    filters[name] && (
      <Button
        variant="light"
        rightSection={<X size={14} />}
        aria-label={`Clear: ${label}`}
        onClick={() => set({ [name]: null })}
      >
        {label}
      </Button>
    );

  return (
    <Page
      name="Audit trail"
      actions={
        <Command icon={Download} onClick={() => download('/audit.csv', { query })}>
          Export
        </Command>
      }
    >
      <Group gap="xs">
        {session.mayEver('view:user') && <PersonFilter value={filters.user} onChange={(user) => set({ user })} />}
        <UnitFilter units={directory.where('view:audit')} value={filters.unit} onChange={(unit) => set({ unit })} />
        <Select
          aria-label="Action"
          placeholder="Any action"
          searchable
          clearable
          w={280}
          data={actions}
          value={filters.action ?? null}
          onChange={(action) => set({ action })}
        />
        <Select
          aria-label="Outcome"
          placeholder="Any outcome"
          clearable
          w={150}
          data={choices(OUTCOMES)}
          value={query.outcome ?? null}
          onChange={(outcome) => set({ outcome })}
        />
        <DateRange label="From" filters={filters} set={set} />
        {narrowed('patient', nameOf(filters.patient ?? '') ?? 'One patient')}
        {narrowed('record', 'One record')}
      </Group>
      <Panel flush>
        <PagedRows
          pages={pages}
          empty={<Empty icon={ScrollText} title="No entries match" />}
          columns={[
            { title: 'When', cell: when },
            {
              title: 'Who',
              cell: ({ actor }) => actor?.name ?? <span className="dimmed">BeatBox, or not signed in</span>,
            },
            {
              title: 'Action',
              cell: (entry) => (
                <Anchor component="button" ta="left" fw={500} onClick={() => open(entry)}>
                  {actionName(entry.action)}
                </Anchor>
              ),
            },
            {
              title: 'Outcome',
              cell: ({ outcome }) =>
                outcome === 'refused' ? (
                  <Tag tone="red" icon={Ban}>
                    Refused
                  </Tag>
                ) : (
                  'Done'
                ),
            },
            { title: 'About', cell: about },
            {
              title: 'Unit',
              optional: true,
              cell: ({ unitPath }) => unitPath.length > 0 && directory.name(unitPath.at(-1)),
            },
            {
              title: 'Actions',
              heading: null,
              width: 44,
              cell: (entry) => (
                <MoreMenu
                  of={actionName(entry.action)}
                  items={[
                    { label: 'Only this action', run: () => set({ action: entry.action }) },
                    !!entry.actor && { label: 'Only this actor', run: () => set({ user: entry.actor?.id }) },
                  ]}
                />
              ),
            },
          ]}
        />
      </Panel>
    </Page>
  );
}
