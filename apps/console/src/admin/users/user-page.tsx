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
import { Approvals } from '../oversight/approvals';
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
          {user.awaitingApproval.length > 0 && <Approvals userId={user.id} />}
          <Holdings user={user} />
          <PermissionGrid user={user} />
        </Page>
      )}
    </Loaded>
  );
}

function AccountActions({ user }: { user: User }): ReactNode {
  const session = useSession();
  const [, navigate] = useLocation();
  const { id } = user;
  const path = { id };
  const name = fullName(user);
  const may = (action: User['allowedActions'][number]): boolean => user.allowedActions.includes(action);
  const edits = may('edit') && id !== session.me.id;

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
      {may('resend-invitation') && (
        <Command
          onClick={() => perform(() => api.post('/users/{id}/resend-invitation', { path }), 'A new link was sent')}
        >
          Resend invitation
        </Command>
      )}
      {may('activate') && (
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
          may('reset-password') &&
            asking(
              'Reset password',
              `${name} will be signed out, and their password will stop working. They will be mailed a link to set a new one.`,
              'A link was sent',
              () => api.post('/users/{id}/reset-password', { path }),
            ),
          may('reset-totp') &&
            asking(
              'Reset two-step sign-in',
              `The authenticator app and recovery codes of ${name} will stop working.`,
              'Two-step sign-in was reset',
              () => api.post('/users/{id}/reset-totp', { path }),
            ),
          may('deactivate') &&
            asking(
              'Deactivate',
              session.me.superuser
                ? `${name} will be signed out, and can't sign in anywhere until activated again.`
                : `${name} can do nothing here until activated again. Their work at any other billing entity goes on.`,
              'User deactivated',
              () => api.post('/users/{id}/deactivate', { path }),
            ),
          may('delete') &&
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
