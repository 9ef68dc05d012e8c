import type { Schemas } from '@beatbox/client';
import { TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { BookUser, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { api } from '../../api/client';
import { usePages } from '../../api/queries';
import { useSession } from '../../session/session';
import { Command, type MenuChoice, MoreMenu, showSecrets } from '../../ui/controls';
import { askFirst, DialogForm, openDialog } from '../../ui/form';
import { Aside, Panel } from '../../ui/layout';
import { PagedRows } from '../../ui/rows';
import { Empty } from '../../ui/states';
import { Owner } from '../oversight/owner';
import { type Unit, UnitSelect, useDirectory } from '../units/directory';

function showToken({ name, url, token }: Schemas['DirectoryWithToken']): void {
  showSecrets(`Credentials of ${name}`, { 'SCIM URL': url, Token: token });
}

function DirectoryForm({ units }: { units: Unit[] }): ReactNode {
  const form = useForm({ initialValues: { name: '', unitId: units.length === 1 ? units[0].id : '' } });
  return (
    <DialogForm
      form={form}
      submit={() => api.post('/directories', { body: form.values })}
      after={showToken}
      label="Connect"
      disabled={!form.values.unitId}
    >
      <TextInput label="Name" required data-autofocus maxLength={100} {...form.getInputProps('name')} />
      <UnitSelect units={units} label="Billing entity" withAsterisk {...form.getInputProps('unitId')} />
      <Aside>
        It can invite and deactivate people throughout the billing entity. Its groups give the roles that they are
        mapped to.
      </Aside>
    </DialogForm>
  );
}

function menu({ id, name }: Schemas['Directory']): MenuChoice[] {
  const path = { id };
  return [
    {
      label: 'New token',
      run: () =>
        askFirst('New token', `The present token of ${name} will stop working at once, and you will be its owner.`, {
          label: 'Replace token',
          submit: () => api.post('/directories/{id}/rotate', { path }),
          after: showToken,
        }),
    },
    {
      label: 'Disconnect',
      danger: true,
      run: () =>
        askFirst(
          'Disconnect directory',
          `${name} will stop working, and everyone will lose the roles that its groups gave.`,
          {
            label: 'Disconnect',
            done: 'Directory disconnected',
            submit: () => api.delete('/directories/{id}', { path }),
          },
        ),
    },
  ];
}

export function Directories({ units }: { units: Unit[] }): ReactNode {
  const session = useSession();
  const names = useDirectory();
  const pages = usePages('/directories', {});
  return (
    <Panel
      title="Directories"
      flush
      actions={
        <Command
          size="xs"
          icon={Plus}
          onClick={() => openDialog('Connect a directory', <DirectoryForm units={units} />)}
        >
          Connect directory
        </Command>
      }
    >
      <PagedRows
        pages={pages}
        empty={
          <Empty
            icon={BookUser}
            title="No directories"
            hint="Microsoft Entra or Okta can add starters and remove leavers by SCIM."
          />
        }
        columns={[
          {
            title: 'Name',
            cell: ({ name, unitId }) => (
              <>
                <b className="typed">{name}</b>
                <Aside>{names.name(unitId)}</Aside>
              </>
            ),
          },
          { title: 'Owner', cell: ({ ownership }) => <Owner ownership={ownership} /> },
          { title: 'Groups', align: 'right', cell: ({ groups }) => groups },
          {
            title: 'Last used',
            cell: ({ lastUsedAt, unitId }) => (lastUsedAt ? session.calendar(unitId).moment(lastUsedAt) : 'Never'),
          },
          { title: 'Actions', heading: null, width: 44, cell: (one) => <MoreMenu of={one.name} items={menu(one)} /> },
        ]}
      />
    </Panel>
  );
}
