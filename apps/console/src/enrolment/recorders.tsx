import { Alert, Group, Stack, Text } from '@mantine/core';
import { ClockAlert, Plus, Watch } from 'lucide-react';
import type { ReactNode } from 'react';
import { refresh, useAll } from '../api/queries';
import { DeviceForm, MANAGE_DEVICES } from '../devices/device-dialogs';
import { type ProcedureType, reportHref, TYPE_NAMES } from '../procedures/vocabulary';
import { type Lab, useSession } from '../session/session';
import { Command } from '../ui/controls';
import { openDialog } from '../ui/form';
import { TextLink } from '../ui/layout';

interface Props {
  lab: Lab;
  type: ProcedureType;
}

export function NoDevice({ lab, type, choose }: Props & { choose: (deviceId: string) => void }): ReactNode {
  const manages = useSession().ability.can(MANAGE_DEVICES, lab);
  const register = (): void =>
    openDialog(
      'Register a device',
      <DeviceForm preset={{ labId: lab.id, type }} after={({ id }) => void refresh().then(() => choose(id))} />,
    );
  return (
    <Alert color="yellow" p="sm" icon={<Watch size={18} />}>
      <Stack gap={6}>
        <Text fw={600}>This lab has no free {TYPE_NAMES[type]} device</Text>
        <Text>
          A recorder is free once its recording is uploaded, or its procedure is rejected.{' '}
          {!manages && 'A Cardiac Tech or an admin can register another. '}
          This enrolment is kept while you see to that.
        </Text>
        <Group gap="xs">
          {manages && (
            <Command size="xs" icon={Plus} onClick={register}>
              Register device
            </Command>
          )}
          <Command size="xs" onClick={refresh}>
            Look again
          </Command>
          <TextLink href={`/?lab=${lab.id}&type=${type}&status=enrolled`}>See who wears them</TextLink>
        </Group>
      </Stack>
    </Alert>
  );
}

export function OverdueRecorders({ lab, type }: Props): ReactNode {
  const calendar = useSession().calendar(lab.id);
  const { data: overdue = [] } = useAll('/devices/overdue', { query: { labId: lab.id, type, limit: 200 } });
  if (overdue.length === 0) return null;
  return (
    <Alert color="gray" p="sm" icon={<ClockAlert size={18} />}>
      <Text fw={600}>Overdue recorders</Text>
      {overdue.map(({ id, serialNumber, wearer }) => (
        <Text key={id} className="typed">
          {serialNumber} · due back {wearer?.dueBackAt && calendar.moment(wearer.dueBackAt)}
          {wearer?.procedureId && (
            <>
              {' · '}
              <TextLink href={reportHref({ id: wearer.procedureId })}>{wearer.patientName ?? 'Procedure'}</TextLink>
            </>
          )}
        </Text>
      ))}
    </Alert>
  );
}
