import { isAssigning, isSuperuserOnly, type Permission, PERMISSIONS } from '@beatbox/access';
import { Checkbox, Fieldset, Group, ScrollArea, SimpleGrid, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { useGet } from '../../api/queries';
import { Tag } from '../../ui/layout';
import { PERMISSION_GROUPS } from '../users/wording';

interface Props {
  unitId: string | null;
  value: Permission[];
  onChange: (permissions: Permission[]) => void;
}

/** All that an own role can hold. What the API says the user could not delegate can't be added. */
export function PermissionChoices({ unitId, value, onChange }: Props): ReactNode {
  const catalogue = useGet('/access/catalogue', { query: { unitId: unitId ?? undefined } }, { enabled: !!unitId });
  const isFixed = (permission: Permission): boolean =>
    catalogue.data?.permissions.find(({ name }) => name === permission)?.assignable === false;
  return (
    <ScrollArea.Autosize mah="42vh" type="auto" offsetScrollbars>
      <Stack gap="xs">
        {PERMISSION_GROUPS.map(([group, names]) => (
          <Fieldset key={group} legend={group} p="sm">
            <SimpleGrid cols={2} spacing="xs" verticalSpacing={8}>
              {names
                .filter((name) => !isAssigning(name) && !isSuperuserOnly(name))
                .map((name) => (
                  <Checkbox
                    key={name}
                    label={PERMISSIONS[name].label}
                    title={PERMISSIONS[name].meaning}
                    checked={value.includes(name)}
                    disabled={isFixed(name) && !value.includes(name)}
                    onChange={({ target }) =>
                      onChange(target.checked ? [...value, name] : value.filter((other) => other !== name))
                    }
                  />
                ))}
            </SimpleGrid>
          </Fieldset>
        ))}
      </Stack>
    </ScrollArea.Autosize>
  );
}

export function PermissionList({ permissions }: { permissions: Permission[] }): ReactNode {
  if (permissions.length === 0) return <Text c="dimmed">This role has no permissions.</Text>;
  return (
    <Stack gap="sm">
      {PERMISSION_GROUPS.map(([group, names]) => [group, names.filter((name) => permissions.includes(name))] as const)
        .filter(([, held]) => held.length > 0)
        .map(([group, held]) => (
          <div key={group}>
            <Text fw={600} mb={4}>
              {group}
            </Text>
            <Group gap={4}>
              {held.map((name) => (
                <Tag key={name}>{PERMISSIONS[name].label}</Tag>
              ))}
            </Group>
          </div>
        ))}
    </Stack>
  );
}
