import { type Permission, PERMISSIONS } from '@beatbox/access';
import type { Schemas } from '@beatbox/client';
import { Group, Paper, ScrollArea, Text, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { Minus, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { api } from '../../api/client';
import { changed, DialogForm, ErrorNote, FieldRow } from '../../ui/form';
import { counted } from '../../ui/format';
import { Aside, Tag } from '../../ui/layout';
import { Rows } from '../../ui/rows';
import { Loading } from '../../ui/states';
import { type Unit, UnitSelect, useDirectory } from '../units/directory';
import { PermissionChoices } from './permission-choices';

type Role = Schemas['OwnRole'];
type Effect = Schemas['RoleEffect'];

export function NewRole({ units, copy }: { units: Unit[]; copy: Permission[] }): ReactNode {
  const form = useForm({
    initialValues: { name: '', unitId: units.length === 1 ? units[0].id : null, permissions: copy },
  });
  const { name, unitId, permissions } = form.values;
  return (
    <DialogForm
      form={form}
      submit={async () => unitId && api.post('/roles', { body: { name, unitId, permissions } })}
      label="Add"
      done="Role added"
      disabled={!unitId}
    >
      <FieldRow>
        <TextInput label="Name" required data-autofocus maxLength={60} {...form.getInputProps('name')} />
        <UnitSelect
          units={units}
          label="Billing entity"
          withAsterisk
          value={unitId}
          onChange={(id) => form.setFieldValue('unitId', id)}
        />
      </FieldRow>
      <PermissionChoices
        unitId={unitId}
        value={permissions}
        onChange={(all) => form.setFieldValue('permissions', all)}
      />
    </DialogForm>
  );
}

function useEffectOf({ id }: Role, permissions: Permission[]): UseQueryResult<Effect> {
  return useQuery({
    queryKey: ['preview', id, permissions],
    queryFn: () => api.post('/roles/{id}/preview', { path: { id }, body: { permissions } }),
    staleTime: 'static',
    gcTime: 0,
  });
}

/** It can be saved only once its effect is on the screen. */
export function EditRole({ role }: { role: Role }): ReactNode {
  const before = { name: role.name, permissions: role.permissions };
  const form = useForm({ initialValues: before });
  const effect = useEffectOf(role, form.values.permissions);
  const waits = !!effect.data?.awaitingApproval.length;
  return (
    <DialogForm
      form={form}
      submit={() => api.patch('/roles/{id}', { path: { id: role.id }, body: changed(before, form.values) })}
      label="Save change"
      done={waits ? 'Role changed. Signing waits for a second admin' : 'Role changed'}
      disabled={!effect.data}
    >
      <TextInput label="Name" required maxLength={60} {...form.getInputProps('name')} />
      <PermissionChoices
        unitId={role.unitId}
        value={form.values.permissions}
        onChange={(all) => form.setFieldValue('permissions', all)}
      />
      <Affected role={role} effect={effect} />
      {waits && <Aside>The right to sign is added only once a second admin approves it, under Oversight.</Aside>}
    </DialogForm>
  );
}

export function DeleteRole({ role }: { role: Role }): ReactNode {
  const effect = useEffectOf(role, []);
  return (
    <DialogForm
      danger
      submit={() => api.delete('/roles/{id}', { path: { id: role.id } })}
      label="Delete"
      done="Role deleted"
      disabled={!effect.data}
    >
      <Text>Everyone who holds this role loses it at once. This can&apos;t be undone.</Text>
      <Affected role={role} effect={effect} />
    </DialogForm>
  );
}

/** More than this are counted, not named. */
const NAMED = 4;

function Changes({ added, removed }: Pick<Effect, 'added' | 'removed'>): ReactNode {
  if (added.length + removed.length === 0) return <Text c="dimmed">No change</Text>;
  const labels = (names: Permission[]): string[] =>
    names.length > NAMED ? [counted(names.length, 'permission')] : names.map((name) => PERMISSIONS[name].label);
  return (
    <Group gap={4}>
      {labels(added).map((label) => (
        <Tag key={label} tone="green" icon={Plus}>
          Gains {label}
        </Tag>
      ))}
      {labels(removed).map((label) => (
        <Tag key={label} tone="red" icon={Minus}>
          Loses {label}
        </Tag>
      ))}
    </Group>
  );
}

function Affected({ role, effect: { data, error } }: { role: Role; effect: UseQueryResult<Effect> }): ReactNode {
  const directory = useDirectory();
  if (!data) return error ? <ErrorNote error={error} /> : <Loading lines={2} />;
  if (data.added.length + data.removed.length === 0) return null;
  const others = role.holderCount - new Set(data.affected.map(({ id }) => id)).size;
  return (
    <Paper component="section" aria-label="Whom it affects" withBorder>
      <ScrollArea.Autosize mah="22vh" type="auto">
        <Rows
          rows={data.affected.map(({ id, ...holder }) => ({ ...holder, id: id + holder.unitId }))}
          empty={<Text p="sm">Nobody holds this role.</Text>}
          columns={[
            { title: 'Affects', cell: ({ name }) => <span className="typed">{name}</span> },
            { title: 'At', cell: ({ unitId }) => directory.name(unitId) },
            { title: 'Effect', cell: (holder) => <Changes {...holder} /> },
          ]}
        />
        {others > 0 && <Aside>and {others} more</Aside>}
      </ScrollArea.Autosize>
    </Paper>
  );
}
