import { Alert, Button, Group, Text } from '@mantine/core';
import { type ReactNode, useSyncExternalStore } from 'react';
import { counted, number } from '../ui/format';
import { useRoom } from './context';
import type { EditQueue } from './edit-queue';

/** The last edit, and the totals that edits move. */
export function StatusLine({ queue }: { queue: EditQueue }): ReactNode {
  const { report, findings, signed } = useRoom();
  const { waiting, held, done } = useSyncExternalStore(queue.subscribe, queue.get);
  const isBusy = !signed && !held && (waiting.length > 0 || report.version < (done?.version ?? 0));
  const totals = [
    counted(findings.beatCount, 'beat'),
    `V ${number(findings.ventricular.beats)}`,
    `S ${number(findings.supraventricular.beats)}`,
    counted(findings.pauses.count, 'pause'),
  ];
  return (
    <Group gap="xs" wrap="nowrap" justify="space-between" mt={2} aria-busy={isBusy}>
      <Text size="xs" c="dimmed" truncate role="status" aria-label="Last edit">
        {isBusy ? 'Saving…' : !signed && done?.version === report.version && done.what}
      </Text>
      <Text size="xs" fw={500} flex="none" role="status" aria-label="Totals">
        {totals.join(' · ')}
      </Text>
    </Group>
  );
}

/** Edits that wait for the person to decide. */
export function Held({ queue }: { queue: EditQueue }): ReactNode {
  const { takeFocus } = useRoom();
  const { waiting, held } = useSyncExternalStore(queue.subscribe, queue.get);
  if (!held) return null;
  const decide = (choice: 'resume' | 'discard') => (): void => {
    queue[choice]();
    takeFocus();
  };
  return (
    <Alert color="yellow" py={6} px="sm">
      <Group gap="xs">
        <Text size="xs" c="black" flex="1 1 260px" className="typed">
          <b>{held.reason}</b> Not done yet: {waiting.map(({ intent }) => intent.what).join('; ')}.
        </Text>
        <Button size="compact-sm" onClick={decide('resume')}>
          {held.label}
        </Button>
        <Button size="compact-sm" variant="default" onClick={decide('discard')}>
          Discard
        </Button>
      </Group>
    </Alert>
  );
}
