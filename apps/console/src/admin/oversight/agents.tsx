import type { Schemas } from '@beatbox/client';
import { Group } from '@mantine/core';
import { Bot } from 'lucide-react';
import type { ReactNode } from 'react';
import { api } from '../../api/client';
import { usePages } from '../../api/queries';
import { useSession } from '../../session/session';
import { Command } from '../../ui/controls';
import { askFirst } from '../../ui/form';
import { words } from '../../ui/format';
import { Aside, Panel, Tag } from '../../ui/layout';
import { PagedRows } from '../../ui/rows';
import { Empty } from '../../ui/states';
import { useDirectory } from '../units/directory';
import { Ended, Owner } from './owner';

type Agent = Schemas['Agent'];

const REVOKE: Record<Agent['kind'], (path: { id: string }) => Promise<unknown>> = {
  'service-account': (path) => api.post('/service-accounts/{id}/revoke', { path }),
  webhook: (path) => api.delete('/webhooks/{id}', { path }),
  'hl7-destination': (path) => api.delete('/hl7-destinations/{id}', { path }),
  'identity-provider': (path) => api.delete('/identity-providers/{id}', { path }),
  'group-mapping': (path) => api.delete('/group-mappings/{id}', { path }),
  directory: (path) => api.delete('/directories/{id}', { path }),
};

function Actions({ agent: { id, kind, name, ownership, mayAdopt } }: { agent: Agent }): ReactNode {
  const { me } = useSession();
  const [path, revoke] = [{ id }, REVOKE[kind]];
  const adopt = (): void =>
    askFirst(
      `Adopt ${name}`,
      'It will act for you, for as long as your own rights last. Its earlier owner may still know its secret or control its address, so check those too.',
      { label: 'Adopt', done: 'Adopted', danger: false, submit: () => api.post('/agents/{id}/adopt', { path }) },
    );
  if (!mayAdopt) return null;
  return (
    <Group gap="xs" justify="flex-end" wrap="nowrap">
      {(ownership.owner?.id !== me.id || ownership.standing !== 'owned') && (
        <Command size="compact-xs" aria-label={`Adopt ${name}`} onClick={adopt}>
          Adopt
        </Command>
      )}
      <Command
        size="compact-xs"
        aria-label={`Revoke ${name}`}
        onClick={() =>
          askFirst(`Revoke ${name}`, 'It will stop working at once, and for good.', {
            label: 'Revoke',
            done: 'Revoked',
            submit: () => revoke(path),
          })
        }
      >
        Revoke
      </Command>
    </Group>
  );
}

export function Agents(): ReactNode {
  const directory = useDirectory();
  return (
    <Panel title="Acting for admins" flush>
      <PagedRows
        pages={usePages('/agents', {}, { watched: true })}
        empty={
          <Empty
            icon={Bot}
            title="Nothing acts for an admin"
            hint="Service accounts, destinations and directories are listed here."
          />
        }
        columns={[
          {
            title: 'Name',
            cell: ({ name, kind }) => (
              <>
                <b className="typed">{name}</b>
                <Aside>{kind === 'hl7-destination' ? 'HL7 destination' : words(kind)}</Aside>
              </>
            ),
          },
          { title: 'Unit', cell: ({ unitId }) => directory.name(unitId) },
          { title: 'Owner', cell: ({ ownership }) => <Owner ownership={ownership} /> },
          {
            title: 'Status',
            cell: ({ ownership }) => (ownership.standing === 'ended' ? <Ended /> : <Tag tone="green">In force</Tag>),
          },
          { title: 'Actions', heading: null, align: 'right', cell: (agent) => <Actions agent={agent} /> },
        ]}
      />
    </Panel>
  );
}
