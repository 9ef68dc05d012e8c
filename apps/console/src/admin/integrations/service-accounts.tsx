import { definitionOf, isWithin, labelOf, PERMISSIONS } from '@beatbox/access';
import type { Schemas } from '@beatbox/client';
import { TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { Bot, Plus } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { api } from '../../api/client';
import { usePages } from '../../api/queries';
import { useSession } from '../../session/session';
import { Command, type MenuChoice, MoreMenu, showSecrets } from '../../ui/controls';
import { askFirst, DialogForm, openDialog } from '../../ui/form';
import { Aside, Panel, Tag } from '../../ui/layout';
import { PagedRows } from '../../ui/rows';
import { Empty } from '../../ui/states';
import { Ended, Owner } from '../oversight/owner';
import { type Unit, useDirectory } from '../units/directory';
import { completed, type RoleChoice, RoleFields } from '../users/role-fields';
import { credentials, RotateForm } from './rotate-form';

type Account = Schemas['ServiceAccount'];

/** A new account with its first role, or one more role for an account. */
function AccountForm({ account, units }: { account?: Account; units: Unit[] }): ReactNode {
  const form = useForm({ initialValues: { name: '' } });
  const [choice, setChoice] = useState<RoleChoice>({ unitId: null, role: null });
  const { unitId, role } = completed(choice, units);
  async function submit(): Promise<Schemas['ServiceAccountWithSecret'] | undefined> {
    if (!unitId || !role) return undefined;
    if (!account) return api.post('/service-accounts', { body: { ...form.values, unitId, roles: [{ role, unitId }] } });
    await api.put('/service-accounts/{id}/roles/{role}/{unitId}', { path: { id: account.id, role, unitId } });
    return undefined;
  }
  return (
    <DialogForm
      form={form}
      submit={submit}
      after={(made) => made && showSecrets(`Credentials of ${made.name}`, credentials(made))}
      label="Add"
      disabled={!role}
    >
      {!account && <TextInput label="Name" required data-autofocus maxLength={100} {...form.getInputProps('name')} />}
      <RoleFields units={units} value={{ unitId, role }} onChange={setChoice} />
      <Aside>Web Upload is the usual role. A service account can never sign a report.</Aside>
    </DialogForm>
  );
}

export function ServiceAccounts(): ReactNode {
  const session = useSession();
  const directory = useDirectory();
  const units = directory.where('manage:integration');
  const pages = usePages('/service-accounts', {});
  const roleName = (held: Account['roles'][number]): string => `${labelOf(held)} at ${directory.name(held.unitId)}`;
  const mayAssign = (held: Account['roles'][number]): boolean =>
    session.ability.can(definitionOf(held).assignedWith, { unitPath: directory.get(held.unitId)?.unitPath ?? [] });

  function menu(account: Account): MenuChoice[] {
    const { id, name } = account;
    const path = { id };
    const rotate = (hours: number): Promise<Record<string, string>> =>
      api.post('/service-accounts/{id}/rotate', { path, body: { graceSeconds: hours * 3600 } }).then(credentials);
    const own = units.filter(({ unitPath }) => isWithin(unitPath, account.unitPath));
    return [
      {
        label: 'Add role',
        run: () => openDialog(`Add a role to ${name}`, <AccountForm account={account} units={own} />, 'lg'),
      },
      ...account.roles.map((held) => ({
        label: `Remove ${roleName(held)}`,
        run: () =>
          askFirst('Remove role', `${name} will no longer be ${roleName(held)}.`, {
            label: 'Remove',
            done: 'Role removed',
            submit: () =>
              api.delete('/service-accounts/{id}/roles/{role}/{unitId}', {
                path: { id, role: held.role, unitId: held.unitId },
              }),
          }),
      })),
      { label: 'Rotate secret', run: () => openDialog(`Rotate the secret of ${name}`, <RotateForm rotate={rotate} />) },
      {
        label: 'Revoke',
        danger: true,
        run: () =>
          askFirst('Revoke service account', `${name} will stop working at once, and for good.`, {
            label: 'Revoke',
            done: 'Service account revoked',
            submit: () => api.post('/service-accounts/{id}/revoke', { path }),
          }),
      },
    ];
  }

  return (
    <Panel
      title="Service accounts"
      flush
      actions={
        <Command
          size="xs"
          icon={Plus}
          onClick={() => openDialog('Add a service account', <AccountForm units={units} />, 'lg')}
        >
          Add service account
        </Command>
      }
    >
      <PagedRows
        pages={pages}
        empty={
          <Empty
            icon={Bot}
            title="No service accounts"
            hint="A program uses one to call the API, with the roles that you give it."
          />
        }
        columns={[
          {
            title: 'Name',
            cell: ({ name, id }) => (
              <>
                <b className="typed">{name}</b>
                <Aside>{id}</Aside>
              </>
            ),
          },
          {
            title: 'Roles',
            cell: ({ roles, overrides }) => (
              <>
                {roles.map((held) => (
                  <div key={held.role + held.unitId}>{roleName(held)}</div>
                ))}
                {overrides.map(({ permission, unitId }) => (
                  <Aside key={permission + unitId}>
                    Denied “{PERMISSIONS[permission].label}” at {directory.name(unitId)}
                  </Aside>
                ))}
              </>
            ),
          },
          { title: 'Owner', cell: ({ ownership }) => <Owner ownership={ownership} /> },
          {
            title: 'Last used',
            cell: ({ lastUsedAt, unitId }) => (lastUsedAt ? session.calendar(unitId).moment(lastUsedAt) : 'Never'),
          },
          {
            title: 'Status',
            cell: ({ status }) =>
              status === 'revoked' ? (
                <Tag>Revoked</Tag>
              ) : status === 'ended' ? (
                <Ended />
              ) : (
                <Tag tone="green">Active</Tag>
              ),
          },
          {
            title: 'Actions',
            heading: null,
            width: 44,
            cell: (account) =>
              account.status !== 'revoked' &&
              account.roles.every(mayAssign) && <MoreMenu of={account.name} items={menu(account)} />,
          },
        ]}
      />
    </Panel>
  );
}
