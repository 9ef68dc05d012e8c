import type { Schemas } from '@beatbox/client';
import { VisuallyHidden } from '@mantine/core';
import { type MouseEvent, type ReactNode, useState } from 'react';
import { BEAT_COLOURS } from '../../signal/paper';
import { ErrorNote } from '../../ui/form';
import { Aside } from '../../ui/layout';
import { Loaded } from '../../ui/states';
import { useRoom, useStudy } from '../context';
import { Choice } from '../controls';
import { toggled } from '../selection';
import { useCommands } from '../shortcuts';
import { CLASS_NAMES, type Filter } from '../vocabulary';
import { keepInView, Pager, usePaging, useWalk } from '../walk';
import { BeatPicture, useBeatTraces, useRowScale } from './beat-picture';

type Beat = Schemas['MeasuredBeat'];

const PAGE = 36;
const ORDERS = [
  { value: 'time', label: 'In time order' },
  { value: 'earliest', label: 'Most premature' },
  { value: 'shortest', label: 'Shortest interval' },
  { value: 'longest', label: 'Longest interval' },
] as const;

/** The beats that match a filter, side by side. */
export function Gallery({ filter }: { filter: Filter }): ReactNode {
  const { selection, timeline, keyboard, show } = useRoom();
  const [sort, setSort] = useState<(typeof ORDERS)[number]['value']>('time');
  const list = JSON.stringify([filter, sort]);
  const paging = usePaging(list, PAGE);
  const query = useStudy('/procedures/{id}/matching-beats', { ...filter, sort, limit: PAGE, cursor: paging.cursor });
  const traces = useBeatTraces(query.data?.items.map(({ seconds }) => seconds) ?? []);
  const scale = useRowScale();

  const selected = selection?.type === 'beats' ? selection.seconds : [];
  const walk = useWalk({
    list: `${list} ${paging.skipped}`,
    items: query.data?.items,
    isStale: query.isPlaceholderData,
    keyOf: ({ seconds }) => seconds,
    visit: ({ seconds }) => show(seconds, { type: 'beats', seconds: [seconds] }),
    turn: (by) => paging.turn(by, query.data?.nextCursor),
  });
  const add =
    (beats: Beat[]) =>
    ({ seconds }: Beat): void =>
      show(seconds, {
        type: 'beats',
        seconds: [...new Set([...selected, ...beats.map((beat) => beat.seconds), seconds])],
      });
  useCommands(keyboard, { member: (by) => walk.step(by), members: (by) => walk.step(by, add([])) });

  function click(beat: Beat, items: Beat[], { ctrlKey, metaKey, shiftKey }: MouseEvent): void {
    const ends = [items.findIndex(walk.isCurrent), items.indexOf(beat)].filter((index) => index >= 0);
    if (shiftKey) walk.choose(beat, add(items.slice(Math.min(...ends), Math.max(...ends) + 1)));
    else if (ctrlKey || metaKey) walk.choose(beat, ({ seconds }) => show(seconds, toggled(selection, seconds)));
    else walk.choose(beat);
  }

  return (
    <section className="room-column" aria-label="Gallery" aria-busy={query.isPlaceholderData || traces.isLoading}>
      <div className="room-row" data-tight>
        <Choice label="Order of beats" w={132} data={[...ORDERS]} value={sort} onChange={setSort} />
        <Pager of="beats" paging={paging} query={query} />
      </div>
      <ErrorNote error={traces.error} />
      <Loaded query={query}>
        {({ items }) => (
          <div className="room-scroll cards" data-small>
            {items.length === 0 && <Aside>No beats</Aside>}
            {items.map((beat, index) => (
              <button
                key={beat.seconds}
                ref={walk.isCurrent(beat) ? keepInView : undefined}
                type="button"
                className="card"
                tabIndex={index === 0 ? 0 : -1}

                aria-pressed={selected.includes(beat.seconds)}
                onClick={(event) => click(beat, items, event)}
              >
                <VisuallyHidden>{`${CLASS_NAMES[beat.class]} beat at ${timeline.dayAndClock(beat.seconds)}`}</VisuallyHidden>
                <span className="card-line" aria-hidden>
                  <b data-class={beat.class}>
                    {beat.class}
                    {beat.paced && 'p'}
                  </b>
                  {beat.intervalMs !== null && `${beat.intervalMs} ms`}
                </span>
                <BeatPicture
                  traces={traces.data?.[index]}
                  microvoltsPerLead={scale}
                  colour={beat.class === 'N' ? '#17242b' : BEAT_COLOURS[beat.class]}
                />
              </button>
            ))}
          </div>
        )}
      </Loaded>
    </section>
  );
}
