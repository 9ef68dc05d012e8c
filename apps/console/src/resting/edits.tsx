import type { Schemas } from '@beatbox/client';
import { ActionIcon } from '@mantine/core';
import { Redo2, Undo2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { perform } from '../api/queries';
import { allows } from '../procedures/vocabulary';
import { type Change, fromSeen, Overtaken, postChange } from '../report/edit-sender';
import { type Report, rereadReport } from '../report/report-query';

/** Ends once the page shows the new version, which the next edit must name. */
async function send({ id, version }: Report, change: Change): Promise<void> {
  try {
    await fromSeen(id, version, (at) => postChange(id, at, change));
  } catch (error) {
    // A form has nowhere to hold an edit, so it shows the refusal.
    throw error instanceof Overtaken ? error.cause : error;
  }
  await rereadReport(id);
}

export const sendEdits = (report: Report, ...edits: Schemas['Edit'][]): Promise<void> => send(report, edits);

const STEPS = [
  ['undo', 'Undo the last edit', 'Edit undone', Undo2],
  ['redo', 'Redo the edit', 'Edit made again', Redo2],
] as const;

export function UndoRedo({ report }: { report: Report }): ReactNode {
  return (
    allows(report, 'edit-findings') &&
    STEPS.map(([step, label, done, Icon]) => (
      <ActionIcon
        key={step}
        variant="default"
        size={30}
        aria-label={label}
        title={label}
        disabled={!allows(report, `${step}-edit`)}
        onClick={() => void perform(() => send(report, step), done)}
      >
        <Icon size={16} />
      </ActionIcon>
    ))
  );
}
