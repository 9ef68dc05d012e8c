import type { Schemas } from '@beatbox/client';
import { Group, Select } from '@mantine/core';
import { ListChecks } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { api } from '../api/client';
import { perform, usePages } from '../api/queries';
import { ENROL, reportHref, TYPE_NAMES, VIEW_PROCEDURES } from '../procedures/vocabulary';
import { LabFilter } from '../session/lab-select';
import { useSession } from '../session/session';
import { Command, MoreMenu, SearchBox } from '../ui/controls';
import { askFirst, DialogForm, openDialog } from '../ui/form';
import { choices, keysOf, listedName, words } from '../ui/format';
import { Aside, Page, Panel, Tag, TextLink, type Tone } from '../ui/layout';
import { PagedRows } from '../ui/rows';
import { Empty } from '../ui/states';
import { oneOf, useUrlFilters } from '../ui/url-filters';
import { Connectors } from './connectors';
import { RecorderSelect } from './recorder-select';
import { TestCodes } from './test-codes';

type Order = Schemas['Order'];

const TONES: Record<Order['status'], Tone> = { open: 'blue', enrolled: 'violet', recorded: 'green', cancelled: 'grey' };

function EnrolHolter({ order: { id, labId } }: { order: Order }): ReactNode {
  const [deviceId, setDeviceId] = useState<string>();
  return (
    <DialogForm
      label="Enrol"
      done="Enrolled"
      submit={() => api.post('/orders/{id}/enrol', { path: { id }, body: { deviceId } })}
    >
      <RecorderSelect labId={labId} value={deviceId} onChange={setDeviceId} />
    </DialogForm>
  );
}

function Actions({ order }: { order: Order }): ReactNode {
  const { id, type, status, patient, procedureId } = order;
  const mayEnrol = useSession().ability.can(ENROL[type], order);
  if (status !== 'open') return procedureId && <TextLink href={reportHref({ id: procedureId })}>Procedure</TextLink>;
  const enrol = (): unknown =>
    type === 'holter'
      ? openDialog(`Enrol ${listedName(patient)}`, <EnrolHolter order={order} />)
      : perform(() => api.post('/orders/{id}/enrol', { path: { id } }), 'Enrolled');
  const cancel = (): void =>
    askFirst('Cancel this order?', "It leaves the carts' worklist. The system that ordered it is not told.", {
      label: 'Cancel order',
      done: 'Order cancelled',
      submit: () => api.post('/orders/{id}/cancel', { path: { id } }),
    });
  return (
    mayEnrol && (
      <Group gap={4} justify="flex-end" wrap="nowrap">
        <Command size="compact-sm" aria-label={`Enrol ${listedName(patient)}`} onClick={enrol}>
          Enrol
        </Command>
        <MoreMenu of={order.accessionNumber} items={[{ label: 'Cancel order', run: cancel }]} />
      </Group>
    )
  );
}

export default function Orders(): ReactNode {
  const session = useSession();
  const [labs, editable] = [session.labsFor(...VIEW_PROCEDURES), session.labsFor('create-edit-lab:businessunit')];
  const [filters, set] = useUrlFilters('q', 'lab', 'status');
  const status = oneOf(keysOf(TONES), filters.status);
  const pages = usePages(
    '/orders',
    { query: { q: filters.q, labId: filters.lab, status: status ? [status] : ['open', 'enrolled'] } },
    { watched: true },
  );
  return (
    <Page
      name="Orders"
      actions={
        editable.length > 0 && (
          <Command onClick={() => openDialog('Test codes', <TestCodes labs={editable} />)}>Test codes</Command>
        )
      }
    >
      <Group gap="xs">
        <SearchBox label="Name, MRN or order number" value={filters.q} onSearch={(q) => set({ q })} />
        <LabFilter labs={labs} value={filters.lab} onChange={(lab) => set({ lab })} />
        <Select
          aria-label="Status"
          placeholder="Not yet recorded"
          clearable
          w={170}
          data={choices(keysOf(TONES))}
          value={status ?? null}
          onChange={(value) => set({ status: value })}
        />
      </Group>
      <Panel flush>
        <PagedRows
          pages={pages}
          empty={
            <Empty
              icon={ListChecks}
              title="No orders"
              hint="They come from a hospital's system, by a connector, FHIR or the API."
            />
          }
          columns={[
            {
              title: 'Patient',
              cell: ({ patient, labId }) => (
                <>
                  <b className="typed">{listedName(patient)}</b>
                  <Aside>
                    {patient.mrn} · {session.calendar(labId).day(patient.dateOfBirth)}
                  </Aside>
                </>
              ),
            },
            {
              title: 'Study',
              cell: ({ type, indications }) => (
                <>
                  {TYPE_NAMES[type]}
                  <Aside>{indications}</Aside>
                </>
              ),
            },
            {
              title: 'Accession',
              cell: ({ accessionNumber, placerNumber }) => (
                <>
                  {accessionNumber}
                  <Aside>{placerNumber && `Order ${placerNumber}`}</Aside>
                </>
              ),
            },
            {
              title: 'Due',
              tight: true,
              cell: ({ scheduledAt, createdAt, labId }) => session.calendar(labId).moment(scheduledAt ?? createdAt),
            },
            { title: 'Ordered by', optional: true, cell: ({ orderingClinician }) => orderingClinician },
            labs.length > 1 && { title: 'Lab', optional: true, cell: ({ labId }) => session.lab(labId)?.name },
            {
              title: 'Status',
              cell: (order) => (
                <Group gap={4}>
                  <Tag tone={TONES[order.status]}>{words(order.status)}</Tag>
                  {order.urgent && <Tag tone="amber">Urgent</Tag>}
                </Group>
              ),
            },
            { title: 'Actions', heading: null, align: 'right', cell: (order) => <Actions order={order} /> },
          ]}
        />
      </Panel>
      {session.mayEver('create:procedure') && <Connectors labId={filters.lab} />}
    </Page>
  );
}
