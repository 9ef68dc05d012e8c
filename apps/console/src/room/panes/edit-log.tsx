import type { Schemas } from '@beatbox/client';
import { Anchor, Text } from '@mantine/core';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api } from '../../api/client';
import { useSession } from '../../session/session';
import { Aside, Tag } from '../../ui/layout';
import { Rows } from '../../ui/rows';
import { Empty, Loaded } from '../../ui/states';
import { useRoom } from '../context';
import { describeEdit, type Edit } from '../vocabulary';

function momentOf(edit: Edit): number | undefined {
  if ('seconds' in edit) return [edit.seconds].flat()[0];
  return 'filter' in edit ? edit.filter.fromSeconds : 'fromSeconds' in edit ? edit.fromSeconds : undefined;
}

export function EditLog(): ReactNode {
  const { id, report, signed, timeline, show } = useRoom();
  const calendar = useSession().calendar(report.labId);
  const log = useQuery({
    queryKey: ['edit-log', id, report.version],
    queryFn: () => Array.fromAsync(api.list('/procedures/{id}/edits', { path: { id }, query: { limit: 200 } })),
    placeholderData: keepPreviousData,
  });
  const line = (edit: Edit, index: number): ReactNode => {
    const seconds = momentOf(edit);
    const text = describeEdit(edit, timeline);
    return (
      <Text key={index} inherit className="typed">
        {seconds === undefined ? (
          text
        ) : (
          <Anchor component="button" ta="left" onClick={() => show(seconds)}>
            {text}
          </Anchor>
        )}
      </Text>
    );
  };
  const state = ({ state }: Schemas['EditRequest']): ReactNode =>
    state === 'applied' ? <Tag tone="green">In force</Tag> : <Tag>{state === 'undone' ? 'Undone' : 'Dropped'}</Tag>;
  return (
    <Loaded query={log}>
      {(requests) => (
        <div className="room-scroll" aria-busy={log.isPlaceholderData}>
          {signed && (
            <Aside>This is the whole log, with the edits that were made after version {signed} was signed.</Aside>
          )}
          <Rows
            rows={requests.toReversed()}
            empty={<Empty title="No edits" hint="The findings are as the analysis left them." />}
            columns={[
              { title: 'Edit', cell: ({ edits }) => edits.map(line) },
              { title: 'By', tight: true, cell: ({ actor }) => actor.name },
              { title: 'When', tight: true, cell: ({ at }) => calendar.moment(at) },
              { title: 'State', cell: state },
            ]}
          />
        </div>
      )}
    </Loaded>
  );
}
