import { labelOf, ROLE_IDS, ROLES } from '@beatbox/access';
import type { Schemas } from '@beatbox/client';
import { Group, Select } from '@mantine/core';
import { Download, Plus, Tags, UsersRound } from 'lucide-react';
import type { ReactNode } from 'react';
import { useLocation } from 'wouter';
import { download, useAll, usePages } from '../../api/queries';
import { useSession } from '../../session/session';
import { Command, SearchBox } from '../../ui/controls';
import { openDialog } from '../../ui/form';
import { choices, keysOf, listedName } from '../../ui/format';
import { Aside, Page, Panel, TextLink } from '../../ui/layout';
import { PagedRows } from '../../ui/rows';
import { Empty } from '../../ui/states';
import { oneOf, useUrlFilters } from '../../ui/url-filters';
import { UnitFilter, useDirectory } from '../units/directory';
import { InviteForm } from './invite-form';
import { USER_TONES, userHref, UserStatus } from './wording';

const STATUSES = keysOf(USER_TONES);
const ROLES_SHOWN = 3;

export default function Users(): ReactNode {
  const session = useSession();
  const directory = useDirectory();
  const [filters, set] = useUrlFilters('q', 'unit', 'role', 'status');
  const [, navigate] = useLocation();
  const roles = [
    ...choices(ROLE_IDS, (one) => ROLES[one].label),
    ...(useAll('/roles', {}).data ?? []).map(({ id, name }) => ({ value: id, label: name })),
  ];
  const role = roles.find(({ value }) => value === filters.role)?.value;
  const status = oneOf(STATUSES, filters.status);
  const pages = usePages('/users', {
    query: { q: filters.q, within: filters.unit, role: role ? [role] : undefined, status: status && [status] },
  });

  const rolesOf = ({ superuser, roles, roleCount }: Schemas['UserSummary']): ReactNode => (
    <>
      {superuser && 'Superuser'}
      {roles.slice(0, ROLES_SHOWN).map((held) => (
        <div key={held.role + held.unitId}>
          {labelOf(held)} <span className="dimmed">at {directory.name(held.unitId)}</span>
        </div>
      ))}
      {roleCount > ROLES_SHOWN && <Aside>and {roleCount - ROLES_SHOWN} more</Aside>}
    </>
  );
  return (
    <Page
      name="Users"
      actions={
        <>
          <Command icon={Tags} onClick={() => navigate('/admin/roles')}>
            Roles
          </Command>
          <Command icon={Download} onClick={() => download('/access/review.csv', { query: { within: filters.unit } })}>
            Access review
          </Command>
          {session.mayEver('create:user') && (
            <Command primary icon={Plus} onClick={() => openDialog('Invite a user', <InviteForm />, 'lg')}>
              Invite user
            </Command>
          )}
        </>
      }
    >
      <Group gap="xs">
        <SearchBox label="Name or email" value={filters.q} onSearch={(q) => set({ q })} />
        <UnitFilter units={directory.where('view:user')} value={filters.unit} onChange={(unit) => set({ unit })} />
        <Select
          aria-label="Role"
          placeholder="Any role"
          clearable
          w={190}
          data={roles}
          value={role ?? null}
          onChange={(value) => set({ role: value })}
        />
        <Select
          aria-label="Status"
          placeholder="Any status"
          clearable
          w={180}
          data={choices(STATUSES)}
          value={status ?? null}
          onChange={(value) => set({ status: value })}
        />
      </Group>
      <Panel flush>
        <PagedRows
          pages={pages}
          href={userHref}
          empty={<Empty icon={UsersRound} title="No users match" />}
          columns={[
            { title: 'Name', cell: (user) => <TextLink href={userHref(user)}>{listedName(user)}</TextLink> },
            { title: 'Email', cell: ({ email }) => <span className="typed">{email}</span> },
            { title: 'Roles', cell: rolesOf },
            { title: 'Status', cell: (user) => <UserStatus status={user.status} /> },
          ]}
        />
      </Panel>
    </Page>
  );
}
