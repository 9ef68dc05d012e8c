import { isProblem } from '@beatbox/client';
import { Button, Group, Modal, Paper, Select, Stack, Text } from '@mantine/core';
import { notifications } from '@mantine/notifications';
import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { useLocation } from 'wouter';
import { signsAs } from '../account/signature';
import { api } from '../api/client';
import { refresh, useAll } from '../api/queries';
import { allows, TYPE_NAMES } from '../procedures/vocabulary';
import { FreshLogin } from '../session/fresh-login';
import { useSession } from '../session/session';
import { ErrorNote } from '../ui/form';
import { listedName, named } from '../ui/format';
import { Aside, Facts } from '../ui/layout';
import { Notices } from './notices';
import { nextHref } from './open-next';
import type { Report } from './report-query';

export function ConfirmDialog({ report, close }: { report: Report; close: () => void }): ReactNode {
  // A doctor signs only what they read: a change that arrives while this is open makes the version stale.
  const [seen] = useState(report);
  const { id, version, type, patient, conclusion, labId } = seen;
  const session = useSession();
  const [, navigate] = useLocation();
  const isOwn = allows(report, 'confirm');
  const [doctor, setDoctor] = useState<string | null>(null);
  const doctors = useAll(
    '/labs/{id}/colleagues',
    { path: { id: labId }, query: { permission: `confirm-${type}:reportpage`, limit: 200 } },
    { enabled: !isOwn },
  );

  const signing = useMutation({
    async mutationFn(thenNext: boolean) {
      await api.post('/procedures/{id}/confirm', { path: { id }, body: { version, onBehalfOf: doctor ?? undefined } });
      notifications.show({ message: `Signed the report of ${listedName(patient)}` });
      if (thenNext) navigate(await nextHref(session.me.id));
      close();
    },
    onSettled: () => void refresh(),
  });
  const isStale = isProblem(signing.error, 'fresh-login-required');
  const button = (thenNext: boolean): object => ({
    disabled: isStale || (!isOwn && !doctor),
    loading: signing.isPending,
    onClick: () => signing.mutate(thenNext),
  });

  return (
    <Modal opened onClose={close} title={`Confirm ${TYPE_NAMES[type]} report`} size="lg">
      <Stack gap="sm">
        <Facts
          of={{
            Patient: listedName(patient),
            MRN: patient.mrn,
            Born: session.calendar(labId).day(patient.dateOfBirth),
            'Signing as': signsAs(session.me),
          }}
        />
        <Notices report={seen} />
        <Paper bg="gray.0" withBorder p="sm">
          <Text className="typed">{conclusion}</Text>
        </Paper>
        {!isOwn && (
          <Select
            label="On behalf of"
            required
            searchable
            data={named(doctors.data)}
            value={doctor}
            onChange={setDoctor}
          />
        )}
        <Aside>Confirming signs this report. A signed report never changes: a correction is a new version.</Aside>
        {isStale ? <FreshLogin onDone={signing.reset} /> : <ErrorNote error={signing.error} />}
        <Group justify="flex-end" gap="xs">
          <Button variant="subtle" onClick={close}>
            Cancel
          </Button>
          <Button variant="default" {...button(false)}>
            Confirm
          </Button>
          {/* A key that is still held down from opening this dialog must not sign. */}
          <Button data-autofocus onKeyDown={(event) => event.repeat && event.preventDefault()} {...button(true)}>
            Confirm and open next
          </Button>
        </Group>
      </Stack>
    </Modal>
  );
}
