import { Button, Group } from '@mantine/core';
import { notifications } from '@mantine/notifications';
import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { useLocation } from 'wouter';
import { api } from '../api/client';
import { refresh } from '../api/queries';
import { allows } from '../procedures/vocabulary';
import { useSession } from '../session/session';
import { ErrorNote } from '../ui/form';
import { Aside } from '../ui/layout';
import { nextHref } from './open-next';
import type { Report } from './report-query';

/** `isSaved` is false while typing is on its way: the review must be of the version that the doctor will get. */
export function RequiredReview({ report, isSaved }: { report: Report; isSaved: boolean }): ReactNode {
  const { me } = useSession();
  const [, navigate] = useLocation();
  const { mutate, isPending, error } = useMutation({
    async mutationFn(thenNext: boolean) {
      await api.post('/procedures/{id}/mark-reviewed', { path: { id: report.id }, body: { version: report.version } });
      notifications.show({ message: 'Marked as reviewed' });
      if (thenNext) navigate(await nextHref(me.id));
    },
    onSettled: () => void refresh(),
  });
  if (!report.awaitsReview) return null;
  const button = (thenNext: boolean): object => ({
    disabled: !isSaved,
    loading: isPending,
    onClick: () => mutate(thenNext),
  });
  return (
    <>
      <Aside>This lab requires a technician's review before the report is signed.</Aside>
      <ErrorNote error={error} />
      {allows(report, 'mark-reviewed') && (
        <Group justify="flex-end" gap="xs">
          <Button variant="default" {...button(false)}>
            Mark reviewed
          </Button>
          <Button {...button(true)}>Reviewed, open next</Button>
        </Group>
      )}
    </>
  );
}
