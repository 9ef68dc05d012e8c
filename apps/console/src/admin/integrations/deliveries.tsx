import type { Schemas } from '@beatbox/client';
import { Select, Stack } from '@mantine/core';
import { Check, Clock, type LucideIcon, RefreshCw, Send, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { api } from '../../api/client';
import { perform, refresh, useAll, usePages } from '../../api/queries';
import { reportHref, TYPE_NAMES } from '../../procedures/vocabulary';
import { useSession } from '../../session/session';
import { Command, MoreMenu } from '../../ui/controls';
import { openDialog } from '../../ui/form';
import { type Calendar, choices, keysOf, words } from '../../ui/format';
import { Aside, Facts, Panel, Tag, TextLink, type Tone } from '../../ui/layout';
import { PagedRows, Rows } from '../../ui/rows';
import { Empty } from '../../ui/states';
import { oneOf, useUrlFilters } from '../../ui/url-filters';
import { hl7Address } from './hl7';

type Delivery = Schemas['Delivery'];

const LOOKS: Record<Delivery['status'], { tone: Tone; icon: LucideIcon }> = {
  pending: { tone: 'amber', icon: Clock },
  delivered: { tone: 'green', icon: Check },
  failed: { tone: 'red', icon: X },
};

function showAttempts({ event, attempts, nextAttemptAt }: Delivery, calendar: Calendar): void {
  openDialog(
    'Delivery',
    <Stack>
      <Facts
        of={{
          Event: event.type,
          'Event id': event.id,
          Sequence: event.data.sequence,
          'Next attempt': nextAttemptAt && calendar.exactly(nextAttemptAt),
        }}
      />
      <Rows
        rows={attempts.toReversed()}
        empty={<Empty title="Not tried yet" />}
        columns={[
          { title: 'Tried', cell: ({ at }) => calendar.exactly(at) },
          { title: 'Result', cell: ({ result }) => result },
          { title: 'Took', align: 'right', tight: true, cell: ({ durationMs }) => `${durationMs} ms` },
        ]}
      />
    </Stack>,
    'lg',
  );
}

export function Deliveries(): ReactNode {
  const session = useSession();
  const [filters, set] = useUrlFilters('destination', 'status');
  const status = oneOf(keysOf(LOOKS), filters.status);
  const pages = usePages('/deliveries', { query: { destinationId: filters.destination, status, includeMerges: true } });
  const webhooks = useAll('/webhooks', { query: { limit: 200 } }).data ?? [];
  const receivers = useAll('/hl7-destinations', { query: { limit: 200 } }).data ?? [];
  const addresses = new Map([
    ...webhooks.map(({ id, url }) => [id, url] as const),
    ...receivers.map((one) => [one.id, `HL7 ${hl7Address(one)}`] as const),
  ]);
  const calendarOf = ({ event }: Delivery): Calendar => session.calendar(event.data.labId);
  const replay = ({ id }: Delivery): Promise<void> =>
    perform(() => api.post('/deliveries/{id}/replay', { path: { id } }), 'It will be sent again');
  return (
    <Panel
      title="Delivery log"
      flush
      actions={
        <>
          <Select
            aria-label="Destination"
            placeholder="All destinations"
            size="xs"
            w={260}
            clearable
            data={[...addresses].map(([value, label]) => ({ value, label }))}
            value={filters.destination ?? null}
            onChange={(destination) => set({ destination })}
          />
          <Select
            aria-label="Status"
            placeholder="Any status"
            size="xs"
            w={130}
            clearable
            data={choices(keysOf(LOOKS))}
            value={status ?? null}
            onChange={(value) => set({ status: value })}
          />
          <Command size="xs" icon={RefreshCw} onClick={refresh}>
            Refresh
          </Command>
        </>
      }
    >
      <PagedRows
        pages={pages}
        empty={<Empty icon={Send} title="No deliveries" hint="A finished delivery stays in the log for 30 days." />}
        columns={[
          { title: 'When', tight: true, cell: (row) => calendarOf(row).moment(row.createdAt) },
          {
            title: 'Event',
            cell: ({ event: { data } }) =>
              'duplicateId' in data ? (
                <TextLink href={`/patients/${data.patientId}`}>Patients {data.event}</TextLink>
              ) : (
                <TextLink href={reportHref({ id: data.procedureId })}>
                  {TYPE_NAMES[data.procedureType]}: {data.event.replaceAll('-', ' ')}
                </TextLink>
              ),
          },
          {
            title: 'Destination',
            cell: ({ destinationId }) => <span className="typed">{addresses.get(destinationId)}</span>,
          },
          { title: 'Status', cell: (row) => <Tag {...LOOKS[row.status]}>{words(row.status)}</Tag> },
          {
            title: 'Last result',
            cell: ({ attempts }) => (
              <>
                {attempts.at(-1)?.result}
                {attempts.length > 1 && <Aside>{attempts.length} attempts</Aside>}
              </>
            ),
          },
          {
            title: 'Actions',
            heading: null,
            width: 44,
            cell: (row) => (
              <MoreMenu
                of={`the ${row.event.data.event} event`}
                items={[
                  { label: 'Show attempts', run: () => showAttempts(row, calendarOf(row)) },
                  { label: row.status === 'pending' ? 'Try now' : 'Send again', run: () => replay(row) },
                ]}
              />
            ),
          },
        ]}
      />
    </Panel>
  );
}
