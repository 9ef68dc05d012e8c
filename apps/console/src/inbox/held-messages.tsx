import type { Schemas } from '@beatbox/client';
import { Code, Group } from '@mantine/core';
import type { ReactNode } from 'react';
import { api } from '../api/client';
import { perform, usePages } from '../api/queries';
import { useSession } from '../session/session';
import { Command, MoreMenu } from '../ui/controls';
import { askFirst, openDialog } from '../ui/form';
import { Panel, Tag, TextLink } from '../ui/layout';
import { PagedRows } from '../ui/rows';

type Held = Schemas['HeldMessage'];

const KINDS: Record<Held['kind'], string> = { merge: 'Merge', identity: 'Identity', refused: 'Not applied' };

function Actions({ held }: { held: Held }): ReactNode {
  const { id, status, message, subject } = held;
  const maySettle = useSession().ability.can('edit:patient', held);
  const settle = (to: 'retrying' | 'dismissed') => (): Promise<unknown> =>
    api.patch('/held-messages/{id}', { path: { id }, body: { status: to } });
  const dismiss = (): void =>
    askFirst('Dismiss this message?', 'What it asks will not be done.', {
      label: 'Dismiss',
      done: 'Message dismissed',
      submit: settle('dismissed'),
    });
  return (
    <Group gap={4} justify="flex-end" wrap="nowrap">
      {status === 'retrying' ? (
        <Tag tone="blue">Trying again</Tag>
      ) : (
        maySettle && (
          <Command size="compact-sm" onClick={() => perform(settle('retrying'), 'Its connector will try it again')}>
            Try again
          </Command>
        )
      )}
      <MoreMenu
        of={subject}
        items={[
          {
            label: 'Show message',
            run: () =>
              openDialog(
                'HL7 message',
                <Code block tabIndex={0}>
                  {message.replaceAll('\r', '\n')}
                </Code>,
                'xl',
              ),
          },
          maySettle && { label: 'Dismiss', run: dismiss },
        ]}
      />
    </Group>
  );
}

export function HeldMessages({ labId }: { labId?: string }): ReactNode {
  const session = useSession();
  const pages = usePages('/held-messages', { query: { labId } }, { watched: true });
  if (!pages.error && !pages.data?.length) return null;
  return (
    <Panel title="Messages" flush>
      <PagedRows
        pages={pages}
        empty={null}
        columns={[
          { title: 'Patient in the message', cell: ({ subject }) => <span className="typed">{subject}</span> },
          { title: 'Kind', tight: true, cell: ({ kind }) => <Tag tone="amber">{KINDS[kind]}</Tag> },
          {
            title: 'Received',
            tight: true,
            optional: true,
            cell: (held) => session.calendar(held.labId).moment(held.receivedAt),
          },
          {
            title: 'Put this right, then try again',
            cell: ({ reason, patientIds }) => (
              <>
                <span className="typed">{reason}</span>
                <Group gap="sm">
                  {patientIds.map((id, index) => (
                    <TextLink key={id} href={`/patients/${id}`}>
                      {patientIds.length === 2 ? ['First record', 'Second record'][index] : "Patient's record"}
                    </TextLink>
                  ))}
                </Group>
              </>
            ),
          },
          { title: 'Actions', heading: null, align: 'right', cell: (held) => <Actions held={held} /> },
        ]}
      />
    </Panel>
  );
}
