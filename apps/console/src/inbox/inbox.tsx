import { Group, Select, Textarea } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { api } from '../api/client';
import { download, usePages } from '../api/queries';
import { reportHref, TYPE_NAMES, VIEW_PROCEDURES } from '../procedures/vocabulary';
import { LabFilter } from '../session/lab-select';
import { useSession } from '../session/session';
import { Command, MoreMenu } from '../ui/controls';
import { DialogForm, openDialog } from '../ui/form';
import { choices, listedName } from '../ui/format';
import { Aside, Page, Panel, TextLink } from '../ui/layout';
import { PagedRows } from '../ui/rows';
import { Empty } from '../ui/states';
import { oneOf, useUrlFilters } from '../ui/url-filters';
import { Assign } from './assign';
import { HeldMessages } from './held-messages';
import { type Item, statedName, statedNumbers } from './stated';

const STATUSES = ['waiting', 'filed', 'discarded'] as const;

function Discard({ id }: { id: string }): ReactNode {
  const [reason, setReason] = useState('');
  return (
    <DialogForm
      danger
      label="Discard"
      done="Recording discarded"
      submit={() => api.post('/inbox/{id}/discard', { path: { id }, body: { reason } })}
    >
      <Textarea
        label="Reason"
        description="Its files are kept, and it can still be assigned."
        required
        maxLength={1000}
        value={reason}
        onChange={(event) => setReason(event.target.value)}
      />
    </DialogForm>
  );
}

function Actions({ item }: { item: Item }): ReactNode {
  const { id, status, procedureId, files, type } = item;
  const { ability } = useSession();
  if (procedureId) return <TextLink href={reportHref({ id: procedureId })}>Procedure</TextLink>;
  if (!ability.can(type === 'holter' ? 'get-data-holter:procedure' : 'create:procedure', item)) return null;
  return (
    <Group gap={4} justify="flex-end" wrap="nowrap">
      <Command size="compact-sm" onClick={() => openDialog('Whose recording is it?', <Assign item={item} />, 'xl')}>
        Assign
      </Command>
      <MoreMenu
        of={statedName(item)}
        items={[
          ...files.map(({ id: fileId, name }) => ({
            label: `Download ${name}`,
            run: () => download('/inbox/{id}/files/{fileId}', { path: { id, fileId } }),
          })),
          status === 'waiting' && {
            label: 'Discard',
            run: () => openDialog('Discard this recording?', <Discard id={id} />),
          },
        ]}
      />
    </Group>
  );
}

export default function Inbox(): ReactNode {
  const session = useSession();
  const labs = session.labsFor(...VIEW_PROCEDURES);
  const [filters, set] = useUrlFilters('lab', 'status');
  const status = oneOf(STATUSES, filters.status) ?? 'waiting';
  const pages = usePages('/inbox', { query: { labId: filters.lab, status, limit: 20 } }, { watched: true });
  return (
    <Page name="Inbox" subtitle="What came from carts and hospital systems, and needs a person.">
      <Group gap="xs">
        <LabFilter labs={labs} value={filters.lab} onChange={(lab) => set({ lab })} />
        <Select
          aria-label="Status"
          w={130}
          data={choices(STATUSES)}
          value={status}
          onChange={(value) => set({ status: value })}
        />
      </Group>
      <Panel title="Recordings" flush>
        <PagedRows
          pages={pages}
          empty={
            <Empty title={`No recording is ${status}`} hint="One that matches an open order is filed by itself." />
          }
          columns={[
            {
              title: 'Patient in the file',
              cell: (item) => (
                <>
                  <b className="typed">{statedName(item)}</b>
                  <Aside>{statedNumbers(item, session.calendar(item.labId))}</Aside>
                </>
              ),
            },
            {
              title: 'Recording',
              cell: ({ type, format, files }) => (
                <>
                  {format ? `${TYPE_NAMES[type]} · ${format}` : 'Unread'}
                  <Aside>{files[0].name}</Aside>
                </>
              ),
            },
            {
              title: 'Received',
              cell: ({ labId, receivedAt, source }) => (
                <>
                  {session.calendar(labId).moment(receivedAt)}
                  <Aside>{source}</Aside>
                </>
              ),
            },
            labs.length > 1 && { title: 'Lab', optional: true, cell: ({ labId }) => session.lab(labId)?.name },
            {
              title: status === 'filed' ? 'Filed by' : 'Why',
              width: '38%',
              cell: ({ reason, settledBy, likelyMatches: [best] }) => (
                <>
                  <span className="typed">{reason}</span>
                  <Aside>{best ? `Perhaps ${listedName(best.patient)} (${best.patient.mrn})` : settledBy?.name}</Aside>
                </>
              ),
            },
            { title: 'Actions', heading: null, align: 'right', cell: (item) => <Actions item={item} /> },
          ]}
        />
      </Panel>
      {session.mayEver('view:patient') && <HeldMessages labId={filters.lab} />}
    </Page>
  );
}
