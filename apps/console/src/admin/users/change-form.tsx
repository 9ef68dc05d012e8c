import { labelOf, type Permission, PERMISSIONS } from '@beatbox/access';
import type { Body, Schemas } from '@beatbox/client';
import { Group, Paper, Stack, Text, TextInput } from '@mantine/core';
import { useInputState } from '@mantine/hooks';
import { notifications } from '@mantine/notifications';
import { skipToken, useQuery } from '@tanstack/react-query';
import { Minus, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { api } from '../../api/client';
import { useSession } from '../../session/session';
import { DialogForm, ErrorNote } from '../../ui/form';
import { counted, isWholeDate } from '../../ui/format';
import { Aside, Tag } from '../../ui/layout';
import { Loading } from '../../ui/states';
import { instantOf } from '../../ui/zoned';
import { useDirectory } from '../units/directory';

export type Change = Body<'post', '/users/{id}/preview'>;

function save(id: string, change: Change): Promise<Schemas['User']> {
  const path = { id, unitId: change.unitId };
  switch (change.action) {
    case 'give-access':
      return api.put('/users/{id}/access/{unitId}', { path });
    case 'take-access':
      return api.delete('/users/{id}/access/{unitId}', { path });
    case 'give-role':
      return api.put('/users/{id}/roles/{role}/{unitId}', {
        path: { ...path, role: change.role },
        body: { expiresAt: change.expiresAt },
      });
    case 'take-role':
      return api.delete('/users/{id}/roles/{role}/{unitId}', { path: { ...path, role: change.role } });
    case 'set-override': {
      const { permission, effect, expiresAt } = change;
      return api.put('/users/{id}/permissions/{permission}/{unitId}', {
        path: { ...path, permission },
        body: { effect, expiresAt },
      });
    }
    case 'clear-override':
      return api.delete('/users/{id}/permissions/{permission}/{unitId}', {
        path: { ...path, permission: change.permission },
      });
  }
}

interface Props {
  userId: string;
  /** Missing until the fields that it is made from are filled in. */
  change: Change | undefined;
  children?: ReactNode;
}

/** Every change of a user's rights goes through here, and can be saved only once its effect is on the screen. */
export function ChangeForm({ userId: id, change, children }: Props): ReactNode {
  const { timeZone } = useSession().calendar(change?.unitId).place;
  const [lastDay, setLastDay] = useInputState('');
  const canEnd = change?.action === 'give-role' || change?.action === 'set-override';
  const body = canEnd && isWholeDate(lastDay) ? { ...change, expiresAt: instantOf(lastDay, timeZone, 1) } : change;
  const preview = useQuery({
    queryKey: ['preview', id, body],
    queryFn: body ? () => api.post('/users/{id}/preview', { path: { id }, body }) : skipToken,
    staleTime: 'static',
    gcTime: 0,
  });
  const name = change && ('role' in change ? change.role : 'permission' in change && change.permission);
  const waits = (user?: Schemas['User']): boolean =>
    !!user?.awaitingApproval.some((asked) => asked.name === name && asked.unitId === change?.unitId);
  return (
    <DialogForm
      submit={async () => body && save(id, body)}
      after={(user) =>
        notifications.show({ message: waits(user) ? 'Sent to a second admin for approval' : 'Rights changed' })
      }
      label="Save change"
      disabled={!preview.data}
    >
      {children}
      {canEnd && (
        <TextInput
          label="Last day"
          description="Leave it empty for no end."
          type="date"
          min="2000-01-01"
          max="2199-12-30"
          maw={220}
          value={lastDay}
          onChange={setLastDay}
        />
      )}
      {preview.isLoading && <Loading lines={2} />}
      <ErrorNote error={preview.error} />
      {body && preview.data && <Preview unitId={body.unitId} preview={preview.data} />}
    </DialogForm>
  );
}

function Preview({ unitId, preview }: { unitId: string; preview: Schemas['ChangePreview'] }): ReactNode {
  const directory = useDirectory();
  const lost = [
    ...preview.removedRoles.map((held) => `${labelOf(held)} at ${directory.name(held.unitId)}`),
    ...preview.removedOverrides.map(
      (held) => `the ${held.effect} of “${PERMISSIONS[held.permission].label}” at ${directory.name(held.unitId)}`,
    ),
  ];
  const listed = (verb: 'Gains' | 'Loses', permissions: Permission[]): ReactNode =>
    permissions.length > 0 && (
      <div>
        <Text mb={4}>
          {verb} {counted(permissions.length, 'permission')}
        </Text>
        <Group gap={4}>
          {permissions.map((name) => (
            <Tag key={name} tone={verb === 'Gains' ? 'green' : 'red'} icon={verb === 'Gains' ? Plus : Minus}>
              {PERMISSIONS[name].label}
            </Tag>
          ))}
        </Group>
      </div>
    );
  return (
    <Paper component="section" aria-label="Preview" withBorder p="sm">
      <Stack gap="xs">
        {[{ ...preview, unitId }, ...preview.below].map(({ unitId: at, added, removed }) => (
          <Stack key={at} gap={6}>
            <Text fw={600} className="typed">
              Effect at {directory.name(at)}
            </Text>
            {listed('Gains', added)}
            {listed('Loses', removed)}
            {added.length + removed.length === 0 && <Text c="dimmed">No permission changes here.</Text>}
          </Stack>
        ))}
        {lost.length > 0 && <Aside>This removes {lost.join('; ')}.</Aside>}
      </Stack>
    </Paper>
  );
}
