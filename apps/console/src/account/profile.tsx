import { labelOf } from '@beatbox/access';
import { PasswordInput, SimpleGrid, Text } from '@mantine/core';
import { useInputState } from '@mantine/hooks';
import type { ReactNode } from 'react';
import { api } from '../api/client';
import { perform, usePages } from '../api/queries';
import { useSession } from '../session/session';
import { Command } from '../ui/controls';
import { DialogForm, openDialog } from '../ui/form';
import { fullName } from '../ui/format';
import { Facts, Page, Panel, Tag } from '../ui/layout';
import { PagedRows } from '../ui/rows';
import { NewPassword, useNewPassword } from './front-door';
import { PersonForm } from './person-fields';
import { signsAs } from './signature';
import { TotpPanel } from './totp';

// A browser names those that it descends from too, so the order matters.
const BROWSERS = { Edg: 'Edge', Firefox: 'Firefox', Chrome: 'Chrome', Safari: 'Safari' };
const SYSTEMS = {
  Windows: 'Windows',
  Android: 'Android',
  iPhone: 'iPhone',
  iPad: 'iPad',
  Macintosh: 'macOS',
  Linux: 'Linux',
};

function browserOf(agent: string | null): string {
  const found = [BROWSERS, SYSTEMS].map((names) => Object.entries(names).find(([mark]) => agent?.includes(mark))?.[1]);
  return found.filter(Boolean).join(' on ') || (agent ?? 'Unknown');
}

function ChangePassword(): ReactNode {
  const form = useNewPassword();
  const [currentPassword, setCurrent] = useInputState('');
  const submit = (): Promise<unknown> =>
    api.post('/me/change-password', { body: { currentPassword, newPassword: form.values.password } });
  return (
    <DialogForm
      form={form}
      submit={submit}
      label="Change password"
      done="Password changed. Your other logins have ended."
    >
      <PasswordInput
        label="Current password"
        required
        data-autofocus
        autoComplete="current-password"
        value={currentPassword}
        onChange={setCurrent}
      />
      <NewPassword form={form} />
    </DialogForm>
  );
}

export default function Profile(): ReactNode {
  const session = useSession();
  const { me, labs } = session;
  const { provider } = session.login;
  const calendar = session.calendar();
  const logins = usePages('/me/logins', {});
  const edit = (): void =>
    openDialog('Your details', <PersonForm user={me} save={(body) => api.patch('/me', { body })} />);
  const end = (id: string): Promise<void> =>
    perform(() => api.delete('/me/logins/{id}', { path: { id } }), 'Login ended');
  return (
    <Page
      name="Your profile"
      actions={
        !provider && (
          <Command onClick={() => openDialog('Change password', <ChangePassword />)}>Change password</Command>
        )
      }
    >
      <SimpleGrid cols={{ base: 1, sm: 2 }}>
        <Panel
          title="Details"
          actions={
            !provider && (
              <Command size="xs" onClick={edit}>
                Edit
              </Command>
            )
          }
        >
          <Facts
            of={{
              Name: `${me.title ?? ''} ${fullName(me)}`.trim(),
              'Signs as': `${signsAs(me)}, which only an admin changes`,
              Email: me.email,
              Phone: me.phone,
              Roles: me.superuser ? 'Superuser' : [...new Set(me.roles.map(labelOf))].join(', '),
              Labs: labs.length > 10 ? labs.length : labs.map(({ name }) => name).join(', '),
            }}
          />
        </Panel>
        {provider ? (
          <Panel title="Single sign-on">
            <Text>
              You signed in through <b>{provider}</b>, which opens that organisation alone. To change your details,
              password or two-step sign-in, sign in with a password.
            </Text>
          </Panel>
        ) : (
          <TotpPanel />
        )}
      </SimpleGrid>
      <Panel title="Where you are signed in" flush>
        <PagedRows
          pages={logins}
          empty={null}
          columns={[
            { title: 'Browser', cell: ({ userAgent }) => browserOf(userAgent) },
            { title: 'Address', cell: ({ address }) => address },
            { title: 'Signed in', cell: ({ createdAt }) => calendar.moment(createdAt) },
            { title: 'Last renewed', cell: ({ refreshedAt }) => calendar.moment(refreshedAt) },
            {
              title: 'Actions',
              heading: null,
              align: 'right',
              cell: ({ id, current }) =>
                current ? (
                  <Tag tone="green">This login</Tag>
                ) : (
                  <Command size="compact-xs" onClick={() => end(id)}>
                    End login
                  </Command>
                ),
            },
          ]}
        />
      </Panel>
    </Page>
  );
}
