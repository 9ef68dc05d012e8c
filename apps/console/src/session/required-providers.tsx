import { Alert, Group, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { report } from '../api/queries';
import { Command } from '../ui/controls';
import { useSession } from './session';
import { leaveForProvider } from './sso';

/** Tells someone who used a password why part of their work is missing. */
export function RequiredProviders(): ReactNode {
  return useSession().login.requiredProviders.map((name) => (
    <Alert key={name} p="sm" mb="md">
      <Group justify="space-between" gap="xs">
        <Text>
          Your password does not open <b>{name}</b>, which requires single sign-on.
        </Text>
        <Command size="xs" onClick={() => leaveForProvider(name).catch(report)}>
          Switch to {name}
        </Command>
      </Group>
    </Alert>
  ));
}
