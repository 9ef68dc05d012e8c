import { type Permission, UNIT_LEVELS } from '@beatbox/access';
import { Group, Stack, Text, Title } from '@mantine/core';
import { Circle, CircleCheck } from 'lucide-react';
import { lazy, type ReactNode, Suspense } from 'react';
import { useLocation } from 'wouter';
import { nounOf } from '../admin/units/levels';
import { useAll, useGet } from '../api/queries';
import { useSession } from '../session/session';
import { Command } from '../ui/controls';
import { openDialog } from '../ui/form';
import { Aside } from '../ui/layout';
import { Loaded } from '../ui/states';

const UnitForm = lazy(async () => ({ default: (await import('../admin/units/unit-form')).UnitForm }));
const DeviceForm = lazy(async () => ({ default: (await import('../devices/device-dialogs')).DeviceForm }));

const open = (title: string, form: ReactNode): void => openDialog(title, <Suspense>{form}</Suspense>, 'lg');

interface Step {
  label: string;
  hint: string;
  isDone: boolean;
  /** False while an earlier step, or a permission, is missing. */
  start: (() => void) | false;
}

const UNIT_HINTS = {
  'billing-entity': 'The tenant. No data passes from one to another.',
  organisation: 'A health service or company within it.',
  facility: 'A hospital or clinic.',
  lab: 'Where patients are enrolled. It has the time zone.',
};

/** Leads an admin from an empty installation to its first enrolment. */
export default function Checklist(): ReactNode {
  const session = useSession();
  const [, navigate] = useLocation();
  const ifHeld = (permission: Permission): { enabled: boolean } => ({ enabled: session.mayEver(permission) });
  const units = useAll('/units', { query: { limit: 200 } });
  const doctors = useGet('/users', { query: { role: ['doctor'], limit: 1 } }, ifHeld('view:user'));
  const devices = useGet('/devices', { query: { limit: 1 } }, ifHeld('view-devices:businessunit'));

  function steps(all: NonNullable<typeof units.data>): Step[] {
    const inLab = (permission: Permission): boolean => session.labsFor(permission).length > 0;
    return [
      ...UNIT_LEVELS.map((level, depth): Step => {
        const label = `Add ${level === 'organisation' ? 'an' : 'a'} ${nounOf(level)}`;
        const parent = all.find(({ unitPath }) => unitPath.length === depth);
        const may =
          (!!parent || depth === 0) &&
          session.ability.can(`create-edit-${level}:businessunit`, parent ?? { unitPath: [] });
        return {
          label,
          hint: UNIT_HINTS[level],
          isDone: all.some(({ unitPath }) => unitPath.length > depth),
          start: may && (() => open(label, <UnitForm level={level} parent={parent} />)),
        };
      }),
      {
        label: 'Invite a doctor',
        hint: 'Only a doctor signs reports in their own name.',
        isDone: !!doctors.data?.items.length,
        start: inLab('create:user') && (() => navigate('/admin/users')),
      },
      {
        label: 'Register a recorder',
        hint: 'A Holter study needs one. ECG and ABP do not.',
        isDone: !!devices.data?.items.length,
        start: inLab('create-edit-devices:businessunit') && (() => open('Register a device', <DeviceForm />)),
      },
      {
        label: 'Enrol the first patient',
        hint: 'Their procedure appears here, in place of this list.',
        isDone: false,
        start: session.labs.some((lab) => session.mayEnrolIn(lab)) && (() => navigate('/enrol')),
      },
    ];
  }

  return (
    <Loaded query={units}>
      {(all) => (
        <Stack gap="sm" p="lg" maw={620} mx="auto" role="group" aria-label="Getting started">
          <div>
            <Title order={2}>No procedures yet</Title>
            <Aside>These steps lead to the first.</Aside>
          </div>
          {steps(all).map(({ label, hint, isDone, start }) => (
            <Group key={label} gap="sm" wrap="nowrap">
              {isDone ? (
                <CircleCheck size={20} color="#17613a" role="img" aria-label="Done" />
              ) : (
                <Circle size={20} color="#8796a1" />
              )}
              <Stack gap={0} flex={1}>
                <Text fw={500}>{label}</Text>
                <Aside>{hint}</Aside>
              </Stack>
              {!isDone && start && (
                <Command size="xs" aria-label={label} onClick={start}>
                  {label.split(' ')[0]}
                </Command>
              )}
            </Group>
          ))}
        </Stack>
      )}
    </Loaded>
  );
}
