import { ActionIcon } from '@mantine/core';
import { ChevronDown, ChevronUp } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { duration, number } from '../../ui/format';
import { Empty, Loaded } from '../../ui/states';
import { useRoom, useStudy } from '../context';
import { Choice, IconButton } from '../controls';
import { useCommands } from '../shortcuts';
import { EVENT_KINDS, type HolterEvent, kindName } from '../vocabulary';
import { Pager, usePaging, useWalk } from '../walk';
import { WalkedRows } from './list';

const PAGE = 50;
const ORDERS = [
  { value: 'serious', label: 'Most serious first' },
  { value: 'time', label: 'In time order' },
  { value: 'longest', label: 'Longest first' },
  { value: 'fastest', label: 'Fastest first' },
  { value: 'slowest', label: 'Slowest first' },
] as const;

const keyOf = ({ kind, seconds }: HolterEvent): string => `${kind} ${seconds}`;

export function Events(): ReactNode {
  const { kind, selection, timeline, keyboard, show, change } = useRoom();
  const [sort, setSort] = useState<(typeof ORDERS)[number]['value']>('serious');
  const list = `${kind} ${sort}`;
  const paging = usePaging(list, PAGE);
  const query = useStudy('/procedures/{id}/holter-events', {
    kind: kind && [kind],
    sort,
    limit: PAGE,
    cursor: paging.cursor,
  });
  const walk = useWalk({
    list: `${list} ${paging.skipped}`,
    items: query.data?.items,
    isStale: query.isPlaceholderData,
    keyOf,
    visit: (event) => show(event.seconds, { type: 'event', event }),
    turn: (by) => paging.turn(by, query.data?.nextCursor),
    movesOn: !selection,
  });
  useCommands(keyboard, { step: (by) => walk.step(by) });

  const counts = query.data?.counts ?? {};
  const kinds = [
    { value: 'all' as const, label: 'All kinds' },
    ...EVENT_KINDS.filter((one) => one === kind || counts[one]).map((value) => ({
      value,
      label: `${kindName(value)} (${number(counts[value] ?? 0)})`,
    })),
  ];
  return (
    <div className="room-column" aria-busy={query.isPlaceholderData}>
      <div className="room-row">
        <Choice
          label="Kind of event"
          w={230}
          data={kinds}
          value={kind ?? 'all'}
          onChange={(chosen) => change({ kind: chosen === 'all' ? undefined : chosen })}
        />
        <Choice label="Order of events" w={145} data={[...ORDERS]} value={sort} onChange={setSort} />
        <ActionIcon.Group>
          <IconButton icon={ChevronUp} label="Previous event" onClick={() => walk.step(-1)} />
          <IconButton icon={ChevronDown} label="Next event" onClick={() => walk.step(1)} />
        </ActionIcon.Group>
        <Pager of="events" paging={paging} query={query} />
      </div>
      <Loaded query={query}>
        {({ items }) => (
          <WalkedRows
            rows={items}
            walk={walk}
            isSelected={(event) => selection?.type === 'event' && keyOf(selection.event) === keyOf(event)}
            empty={<Empty title="No events" />}
            columns={[
              { title: 'Event', cell: (event) => kindName(event.kind) },
              { title: 'Time', tight: true, cell: ({ seconds }) => timeline.dayAndClock(seconds) },
              {
                title: 'Length',
                align: 'right',
                cell: ({ durationSeconds }) => (durationSeconds > 0 ? duration(durationSeconds) : '–'),
              },
              { title: 'Beats', align: 'right', cell: ({ beats }) => number(beats) },
              { title: 'Rate', align: 'right', cell: ({ heartRate }) => number(heartRate) },
            ]}
          />
        )}
      </Loaded>
    </div>
  );
}
