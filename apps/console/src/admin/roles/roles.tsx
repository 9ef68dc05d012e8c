import { isAssigning, permissionsOf, ROLE_IDS, ROLES } from '@beatbox/access';
import type { Schemas } from '@beatbox/client';
import { Plus, Tags } from 'lucide-react';
import type { ReactNode } from 'react';
import { usePages } from '../../api/queries';
import { Command, type MenuChoice, MoreMenu } from '../../ui/controls';
import { openDialog } from '../../ui/form';
import { counted, words } from '../../ui/format';
import { Page, Panel, TextLink } from '../../ui/layout';
import { PagedRows, Rows } from '../../ui/rows';
import { Empty } from '../../ui/states';
import { useDirectory } from '../units/directory';
import { PermissionList } from './permission-choices';
import { DeleteRole, EditRole, NewRole } from './role-forms';

type Permissions = Schemas['OwnRole']['permissions'];

const holders = (role: string): string => `/admin/users?role=${role}`;

export default function Roles(): ReactNode {
  const directory = useDirectory();
  const pages = usePages('/roles', {});
  const tenants = directory.where('assign-permission:user').filter(({ level }) => level === 'billing-entity');

  const add = (permissions: Permissions): void =>
    openDialog('Add a role', <NewRole units={tenants} copy={permissions.filter((one) => !isAssigning(one))} />, 'xl');
  const common = (name: string, permissions: Permissions): (MenuChoice | false)[] => [
    { label: 'Show permissions', run: () => openDialog(name, <PermissionList permissions={permissions} />, 'xl') },
    tenants.length > 0 && { label: 'Copy', run: () => add(permissions) },
  ];
  function menu(role: Schemas['OwnRole']): (MenuChoice | false)[] {
    const defines = tenants.some(({ id }) => id === role.unitId);
    return [
      defines && { label: 'Edit', run: () => openDialog(`Edit ${role.name}`, <EditRole role={role} />, 'xl') },
      ...common(role.name, role.permissions),
      defines && {
        label: 'Delete',
        danger: true,
        run: () => openDialog(`Delete ${role.name}`, <DeleteRole role={role} />, 'xl'),
      },
    ];
  }

  return (
    <Page
      name="Roles"
      back={['Users', '/admin/users']}
      actions={
        tenants.length > 0 && (
          <Command primary icon={Plus} onClick={() => add([])}>
            Add role
          </Command>
        )
      }
    >
      <Panel title="Own roles" flush>
        <PagedRows
          pages={pages}
          empty={
            <Empty icon={Tags} title="No own roles" hint="A Billing Entity Admin can start one from a default role." />
          }
          columns={[
            { title: 'Role', cell: ({ name }) => <b className="typed">{name}</b> },
            { title: 'Billing entity', cell: ({ unitId }) => directory.name(unitId) },
            { title: 'Permissions', align: 'right', cell: ({ permissions }) => permissions.length },
            {
              title: 'Held by',
              cell: ({ id, holderCount }) => <TextLink href={holders(id)}>{counted(holderCount, 'holder')}</TextLink>,
            },
            {
              title: 'Actions',
              heading: null,
              width: 44,
              cell: (role) => <MoreMenu of={role.name} items={menu(role)} />,
            },
          ]}
        />
      </Panel>
      <Panel title="Default roles" flush>
        <Rows
          rows={ROLE_IDS.map((id) => ({ id, ...ROLES[id], permissions: permissionsOf(id) }))}
          empty={null}
          columns={[
            { title: 'Role', cell: ({ label }) => <b>{label}</b> },
            { title: 'Held at', cell: ({ heldAt }) => (heldAt ? words(heldAt) : 'Any unit') },
            { title: 'Permissions', align: 'right', cell: ({ permissions }) => permissions.length },
            {
              title: 'Actions',
              heading: null,
              width: 44,
              cell: ({ label, permissions }) => <MoreMenu of={label} items={common(label, permissions)} />,
            },
          ]}
        />
      </Panel>
    </Page>
  );
}
