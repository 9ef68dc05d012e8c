import type { Schemas } from '@beatbox/client';
import { ActionIcon } from '@mantine/core';
import { Redo2, Undo2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { api } from '../api/client';
import { perform } from '../api/queries';
import { allows } from '../procedures/vocabulary';
import { type Report, rereadReport } from '../report/report-query';

/** Ends once the page shows the new version, which the next edit must name. */
export async function sendEdits({ id, version }: Report, ...edits: Schemas['Edit'][]): Promise<void> {
  await api.post('/procedures/{id}/edits', { path: { id }, body: { version, edits } });
  await rereadReport(id);
}

const STEPS = [
  ['undo', 'Undo the last edit', 'Edit undone', Undo2],
  ['redo', 'Redo the edit', 'Edit made again', Redo2],
] as const;

export function UndoRedo({ report }: { report: Report }): ReactNode {
  const { id, version } = report;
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
        onClick={() =>
          void perform(() => api.post(`/procedures/{id}/edits/${step}`, { path: { id }, body: { version } }), done)
        }
      >
        <Icon size={16} />
      </ActionIcon>
    ))
  );
}
