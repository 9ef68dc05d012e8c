import { definitionOf, isAdminRole, isWithin, type Permission } from '@beatbox/access';
import { Group } from '@mantine/core';
import type { ReactNode } from 'react';
import { useLocation, useParams } from 'wouter';
import { PersonForm } from '../../account/person-fields';
import { SignatureForm, signsAs } from '../../account/signature';
import { api } from '../../api/client';
import { perform, useGet } from '../../api/queries';
import { useSession } from '../../session/session';
import { Command, type MenuChoice, MoreMenu } from '../../ui/controls';
import { askFirst, openDialog } from '../../ui/form';
import { fullName } from '../../ui/format';
import { Page, Tag } from '../../ui/layout';
import { Loaded } from '../../ui/states';
import { Holdings } from './holdings';
import { PermissionGrid } from './permission-grid';
import { type User, UserStatus } from './wording';

export default function UserPage(): ReactNode {
  const { id } = useParams<{ id: string }>();
  const calendar = useSession().calendar();
  return (
    <Loaded query={useGet('/users/{id}', { path: { id } })} lines={8}>
      {(user) => (
        <Page
          name="User"
          title={`${user.title ?? ''} ${fullName(user)}`.trim()}
          back={['Users', '/admin/users']}
          subtitle={
            <Group gap="4px 10px">
              <span className="typed">{[user.email, user.phone].filter(Boolean).join(' · ')}</span>
              <span className="typed">Signs as {signsAs(user)}</span>
              <UserStatus status={user.status} />
              {user.superuser && <Tag tone="violet">Superuser</Tag>}
              {user.status === 'invitation-sent' && user.invitationExpiresAt && (
                <span>until {calendar.moment(user.invitationExpiresAt)}</span>
              )}
            </Group>
          }
          actions={<AccountActions user={user} />}
        >
          <Holdings user={user} />
          <PermissionGrid user={user} />
        </Page>
      )}
    </Loaded>
  );
}

function AccountActions({ user }: { user: User }): ReactNode {
  const session = useSession();
  const { ability } = session;
  const [, navigate] = useLocation();
  const { id, status } = user;
  const path = { id };
  const name = fullName(user);
  const isInvited = status.startsWith('invitation');
  const outranks = user.roles.some(
    (held) => isAdminRole(held.role) && !ability.can(definitionOf(held).assignedWith, held),
  );
  // What lies outside the access that is shown rests on access higher up, beyond this admin's reach.
  const belongsHigher = [...user.roles, ...user.overrides].some(
    (held) => !user.access.some(({ unitPath }) => isWithin(held.unitPath, unitPath)),
  );
  const isOpen = id !== session.me.id && !user.superuser && !outranks && !belongsHigher;
  const may = (permission: Permission): boolean => isOpen && user.access.every((held) => ability.can(permission, held));
  const edits = may('edit:user');

  const asking = (
    label: string,
    consequence: string,
    done: string,
    submit: () => Promise<unknown>,
    after?: () => void,
  ): MenuChoice => ({
    label,
    run: () => askFirst(label, consequence, { label, done, submit, after }),
  });
  return (
    <>
      {edits && isInvited && (
        <Command
          onClick={() => perform(() => api.post('/users/{id}/resend-invitation', { path }), 'A new link was sent')}
        >
          Resend invitation
        </Command>
      )}
      {edits && status === 'inactive' && (
        <Command onClick={() => perform(() => api.post('/users/{id}/activate', { path }), 'User activated')}>
          Activate
        </Command>
      )}
      {edits && (
        <Command
          onClick={() =>
            openDialog(
              'Edit user',
              <PersonForm user={user} save={(body) => api.patch('/users/{id}', { path, body })} />,
            )
          }
        >
          Edit
        </Command>
      )}
      <MoreMenu
        items={[
          edits && { label: 'Edit signature', run: () => openDialog('Edit signature', <SignatureForm user={user} />) },
          session.mayEver('view:audit') && { label: 'Show activity', run: () => navigate(`/admin/audit?user=${id}`) },
          edits &&
            status === 'active' &&
            asking(
              'Reset password',
              `${name} will be signed out, and their password will stop working. They will be mailed a link to set a new one.`,
              'A link was sent',
              () => api.post('/users/{id}/reset-password', { path }),
            ),
          edits &&
            status === 'active' &&
            asking(
              'Reset two-step sign-in',
              `The authenticator app and recovery codes of ${name} will stop working.`,
              'Two-step sign-in was reset',
              () => api.post('/users/{id}/reset-totp', { path }),
            ),
          edits &&
            status === 'active' &&
            asking(
              'Deactivate',
              `${name} will be signed out, and can't sign in until activated again.`,
              'User deactivated',
              () => api.post('/users/{id}/deactivate', { path }),
            ),
          may('delete:user') &&
            isInvited &&
            asking(
              'Delete',
              `The invitation of ${name} will stop working.`,
              'User deleted',
              () => api.delete('/users/{id}', { path }),
              () => navigate('/admin/users'),
            ),
        ]}
      />
    </>
  );
}
