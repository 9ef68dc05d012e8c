import { isAdminRole, ROLE_IDS } from '@beatbox/access';
import { Checkbox, Group, MultiSelect } from '@mantine/core';
import { useForm } from '@mantine/form';
import { Link2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { api } from '../../api/client';
import { useAll, usePages } from '../../api/queries';
import { useSession } from '../../session/session';
import { Command, MoreMenu } from '../../ui/controls';
import { askFirst, DialogForm, openDialog } from '../../ui/form';
import { fullName } from '../../ui/format';
import { Aside, Facts, Panel, Tag, TextLink } from '../../ui/layout';
import { PagedRows } from '../../ui/rows';
import { Empty } from '../../ui/states';
import { Owner } from '../oversight/owner';
import { useDirectory } from '../units/directory';
import { type Provider, ProviderForm } from './provider-form';

interface Props {
  provider: Provider;
}

function useAdmins({ unitId }: Provider): { value: string; label: string }[] {
  const query = { within: unitId, role: ROLE_IDS.filter(isAdminRole), status: ['active' as const], limit: 200 };
  const { data = [] } = useAll('/users', { query });
  return data.map((admin) => ({ value: admin.id, label: `${fullName(admin)} (${admin.email})` }));
}

function RequirementForm({ provider }: Props): ReactNode {
  const { id, required, emergencyAdminIds } = provider;
  const form = useForm({ initialValues: { required, emergencyAdminIds } });
  const submit = (): Promise<unknown> => api.patch('/identity-providers/{id}', { path: { id }, body: form.values });
  return (
    <DialogForm form={form} submit={submit} label="Save" done="Requirement saved">
      <Checkbox
        label="Require single sign-on"
        description="Passwords stop opening this billing entity at once, yours too. They still open any other."
        {...form.getInputProps('required', { type: 'checkbox' })}
      />
      <MultiSelect
        label="Emergency admins"
        description="They can still get in when the provider is down. Each needs a password and two-step sign-in."
        searchable
        maxValues={10}
        data={useAdmins(provider)}
        {...form.getInputProps('emergencyAdminIds')}
      />
    </DialogForm>
  );
}

export function ProviderPanel({ provider }: Props): ReactNode {
  const { id, name, unitId, required } = provider;
  const admins = useAdmins(provider);
  const remove = (): void =>
    askFirst(
      'Remove provider',
      `Everyone who signed in through ${name} will be signed out, and lose the roles that its groups gave. Passwords will work again.`,
      {
        label: 'Remove',
        done: 'Provider removed',
        submit: () => api.delete('/identity-providers/{id}', { path: { id } }),
      },
    );
  return (
    <>
      <Panel
        title={`Provider of ${useDirectory().name(unitId)}`}
        actions={
          <Group gap="xs">
            <Command
              size="xs"
              onClick={() => openDialog('Require single sign-on', <RequirementForm provider={provider} />, 'lg')}
            >
              Requirement
            </Command>
            <Command size="xs" onClick={() => openDialog(`Edit ${name}`, <ProviderForm provider={provider} />, 'lg')}>
              Edit
            </Command>
            <MoreMenu of={name} items={[{ label: 'Remove', danger: true, run: remove }]} />
          </Group>
        }
      >
        <Facts
          of={{
            'Single sign-on': required ? <Tag tone="green">Required</Tag> : <Tag>Optional</Tag>,
            'Emergency admins': provider.emergencyAdminIds
              .map((adminId) => admins.find(({ value }) => value === adminId)?.label ?? 'No longer an admin')
              .join('\n'),
            'Link for staff': `${new URL(provider.redirectUri).origin}/sso/${name}`,
            Issuer: provider.issuer,
            'Client ID': provider.clientId,
            'Redirect URI': provider.redirectUri,
            'Groups claim': provider.groupsClaim,
            Owner: <Owner ownership={provider.ownership} />,
            Apps: provider.appRedirectUris.join('\n'),
          }}
        />
      </Panel>
      <LinkedPeople provider={provider} />
    </>
  );
}

function LinkedPeople({ provider: { id, name: providerName } }: Props): ReactNode {
  const calendar = useSession().calendar();
  const pages = usePages('/identity-providers/{id}/identities', { path: { id }, query: { limit: 10 } });
  const unlink = (userId: string, name: string): void =>
    askFirst('Unlink', `${name} will be signed out, and lose the roles that their groups gave until they link again.`, {
      label: 'Unlink',
      done: 'Unlinked',
      submit: () => api.delete('/identity-providers/{id}/identities/{userId}', { path: { id, userId } }),
    });
  return (
    <Panel title={`People linked to ${providerName}`} flush>
      <PagedRows
        pages={pages}
        empty={<Empty icon={Link2} title="Nobody yet" hint="People link themselves when they first sign in." />}
        columns={[
          {
            title: 'Name',
            cell: ({ userId, name, email }) => (
              <>
                <TextLink href={`/admin/users/${userId}`}>{name}</TextLink>
                <Aside>{email}</Aside>
              </>
            ),
          },
          { title: 'Subject', cell: ({ subject }) => <span className="typed">{subject}</span> },
          { title: 'Groups', cell: ({ groups }) => <span className="typed">{groups.join(', ')}</span> },
          { title: 'Last signed in', tight: true, cell: ({ lastLoginAt }) => calendar.moment(lastLoginAt) },
          {
            title: 'Actions',
            heading: null,
            width: 44,
            cell: ({ userId, name }) => (
              <MoreMenu of={name} items={[{ label: 'Unlink', danger: true, run: () => unlink(userId, name) }]} />
            ),
          },
        ]}
      />
    </Panel>
  );
}
