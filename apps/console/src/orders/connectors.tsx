import type { Schemas } from '@beatbox/client';
import type { ReactNode } from 'react';
import { Owner } from '../admin/oversight/owner';
import { useAll } from '../api/queries';
import { useSession } from '../session/session';
import { number } from '../ui/format';
import { Aside, Panel, Tag } from '../ui/layout';
import { Rows } from '../ui/rows';

const CHANNELS = { hl7: 'HL7', dicom: 'DICOM', folder: 'Folder' };
/** It checks in every ten seconds. */
const SILENT_MS = 120_000;

function State({
  connector: { lastHeardAt, fault, spooled },
  now,
}: {
  connector: Schemas['Connector'];
  now: number;
}): ReactNode {
  const isSilent = now - Date.parse(lastHeardAt) > SILENT_MS;
  return (
    <>
      {isSilent ? (
        <Tag tone="red">Silent</Tag>
      ) : fault ? (
        <Tag tone="amber">Held up</Tag>
      ) : (
        <Tag tone="green">Running</Tag>
      )}
      <Aside>{[spooled > 0 && `${number(spooled)} to pass on.`, fault].filter(Boolean).join(' ')}</Aside>
    </>
  );
}

export function Connectors({ labId }: { labId?: string }): ReactNode {
  const session = useSession();
  const { data = [], dataUpdatedAt } = useAll('/connectors', { query: { labId } }, { watched: true });
  if (data.length === 0) return null;
  return (
    <Panel title="Connectors" flush>
      <Rows
        rows={data}
        empty={null}
        columns={[
          {
            title: 'Connector',
            cell: ({ name, labId, channels }) => (
              <>
                <b className="typed">{name}</b>
                <Aside>
                  {session.lab(labId)?.name} · {channels.map((one) => CHANNELS[one]).join(', ')}
                </Aside>
              </>
            ),
          },
          {
            title: 'Owner',
            cell: ({ account, ownership }) => (ownership ? <Owner ownership={ownership} /> : account.name),
          },
          { title: 'State', cell: (connector) => <State connector={connector} now={dataUpdatedAt} /> },
          {
            title: 'Last heard from',
            tight: true,
            cell: ({ labId, lastHeardAt }) => session.calendar(labId).moment(lastHeardAt),
          },
          {
            title: 'Senders, and when each was last heard from',
            cell: ({ labId, senders }) =>
              senders.map(({ channel, name, lastHeardAt }) => (
                <Aside key={channel + name}>
                  {CHANNELS[channel]} {name}: {session.calendar(labId).moment(lastHeardAt)}
                </Aside>
              )),
          },
        ]}
      />
    </Panel>
  );
}
