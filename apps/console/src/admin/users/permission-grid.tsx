import { type Permission, PERMISSIONS } from '@beatbox/access';
import type { Schemas } from '@beatbox/client';
import { Button, Group, Stack, Text, Title } from '@mantine/core';
import { Ban, Check, SearchX } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { useGet } from '../../api/queries';
import { useSession } from '../../session/session';
import { SearchBox } from '../../ui/controls';
import { openDialog } from '../../ui/form';
import { fullName } from '../../ui/format';
import { Aside, Panel, Tag } from '../../ui/layout';
import { Rows } from '../../ui/rows';
import { Empty, Loaded } from '../../ui/states';
import { type Unit, UnitSelect, useDirectory } from '../units/directory';
import { type Change, ChangeForm } from './change-form';
import { outranks, unitsOf } from './holdings';
import { PERMISSION_GROUPS, sourceOf, type User } from './wording';

type Decision = Schemas['Decision'];

const SETTINGS = [
  { label: 'Inherit', effect: undefined },
  { label: 'Grant', effect: 'grant' },
  { label: 'Deny', effect: 'deny' },
] as const;

function Outcome({ decision: { allowed, reason } }: { decision: Decision }): ReactNode {
  if (allowed)
    return (
      <Tag tone="green" icon={Check}>
        Allowed
      </Tag>
    );
  if (reason === 'deny')
    return (
      <Tag tone="red" icon={Ban}>
        Denied
      </Tag>
    );
  return reason === 'not-active' ? <Tag tone="blue">Once active</Tag> : <Tag>Not held</Tag>;
}

export function PermissionGrid({ user }: { user: User }): ReactNode {
  const units = unitsOf(user, useDirectory());
  const [chosen, setChosen] = useState<string | null>(null);
  const [q, setQ] = useState<string>();
  const unit = units.find(({ id }) => id === chosen) ?? units.at(0);
  if (!unit) return null;
  return (
    <Stack gap="sm">
      <Group gap="xs" mt="xs">
        <Title order={2} fz="lg">
          Permissions at
        </Title>
        <UnitSelect units={units} aria-label="Permissions at" w={240} mr="auto" value={unit.id} onChange={setChosen} />
        <SearchBox label="Find a permission" value={q} onSearch={setQ} />
      </Group>
      <Grid user={user} unit={unit} q={q?.toLowerCase() ?? ''} />
    </Stack>
  );
}

function Grid({ user, unit, q }: { user: User; unit: Unit; q: string }): ReactNode {
  const session = useSession();
  const directory = useDirectory();
  const query = { unitId: unit.id };
  const explained = useGet('/users/{id}/permissions', { path: { id: user.id }, query });
  const catalogue = useGet('/access/catalogue', { query });
  const edits =
    user.id !== session.me.id && session.ability.can('edit:user', unit) && !outranks(user, session.ability, unit);
  const assignable = new Set(
    catalogue.data?.permissions.filter((one) => edits && one.assignable).map(({ name }) => name),
  );

  function control(permission: Permission): ReactNode {
    const present = user.overrides.find((held) => held.permission === permission && held.unitId === unit.id)?.effect;
    const name = PERMISSIONS[permission].label;
    return (
      <Button.Group aria-label={name}>
        {SETTINGS.map(({ label, effect }) => {
          const change: Change = effect
            ? { action: 'set-override', permission, effect, ...query }
            : { action: 'clear-override', permission, ...query };
          const isSet = effect === present;
          const ask = (): void =>
            openDialog(
              `${label} “${name}” for ${fullName(user)}`,
              <ChangeForm userId={user.id} change={change} />,
              'lg',
            );
          return (
            <Button
              key={label}
              size="compact-xs"
              h={26}
              px={10}
              fw={500}
              variant={isSet && effect ? 'filled' : 'default'}
              color={effect === 'deny' ? 'red' : undefined}
              bg={isSet && !effect ? 'gray.2' : undefined}
              aria-pressed={isSet}
              onClick={isSet ? undefined : ask}
            >
              {label}
            </Button>
          );
        })}
      </Button.Group>
    );
  }

  function groups(decisions: Decision[]): ReactNode {
    const matching = decisions.filter(({ permission }) =>
      `${permission} ${PERMISSIONS[permission].label} ${PERMISSIONS[permission].meaning}`.toLowerCase().includes(q),
    );
    if (matching.length === 0)
      return (
        <Panel>
          <Empty icon={SearchX} title="No permission matches" />
        </Panel>
      );
    return PERMISSION_GROUPS.map(([group, names]) => {
      const rows = matching.filter(({ permission }) => names.includes(permission));
      return (
        rows.length > 0 && (
          <Panel
            key={group}
            title={group}
            flush
            actions={
              <Aside>
                {rows.filter(({ allowed }) => allowed).length} of {rows.length} allowed
              </Aside>
            }
          >
            <Rows
              rows={rows}
              empty={null}
              columns={[
                {
                  title: 'Permission',
                  cell: ({ permission }) => (
                    <>
                      <Text fw={500}>{PERMISSIONS[permission].label}</Text>
                      <Aside>{PERMISSIONS[permission].meaning}</Aside>
                    </>
                  ),
                },
                { title: 'Outcome', width: 110, cell: (decision) => <Outcome decision={decision} /> },
                {
                  title: 'Comes from',
                  width: '26%',
                  cell: (decision) => sourceOf(decision, directory, session.calendar(unit.id)),
                },
                assignable.size > 0 && {
                  title: 'Set here',
                  width: 190,
                  cell: ({ permission }) => assignable.has(permission) && control(permission),
                },
              ]}
            />
          </Panel>
        )
      );
    });
  }
  return (
    <Loaded query={explained} lines={8}>
      {({ decisions }) => groups(decisions)}
    </Loaded>
  );
}
