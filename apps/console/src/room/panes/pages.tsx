import { ActionIcon, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { ChevronLeft, ChevronRight } from 'lucide-react';
import { type ReactNode, useMemo, useState } from 'react';
import { waveformQuery } from '../../signal/use-tiles';
import { ErrorNote } from '../../ui/form';
import { choices, number } from '../../ui/format';
import type { Size } from '../../ui/use-size';
import { useRhythms, useRoom, useStudy } from '../context';
import { Choice, IconButton } from '../controls';
import { spanOf, stretchBetween, toMillisecond } from '../selection';
import { useCommands } from '../shortcuts';
import { type Pen, Sketch, type Spot } from '../sketch';
import { RHYTHMS, SELECTION_COLOUR } from '../vocabulary';
import { levelled, PagePainter, secondsAt } from './page-painter';

const LAYOUTS = {
  '2 minutes': { lines: 6, lineSeconds: 20 },
  '5 minutes': { lines: 10, lineSeconds: 30 },
  '10 minutes': { lines: 10, lineSeconds: 60 },
  '30 minutes': { lines: 15, lineSeconds: 120 },
};
type Length = keyof typeof LAYOUTS;

const MOST_BEATS_A_SECOND = 5;

/** Full disclosure: the page that holds the cursor. */
export function Pages(): ReactNode {
  const room = useRoom();
  const {
    recording,
    findings: { durationSeconds },
    focus,
    selection,
    timeline,
    show,
    change,
  } = room;
  const [length, setLength] = useState<Length>('5 minutes');
  const [lead, setLead] = useState(room.leads[0]);
  const { lines, lineSeconds } = LAYOUTS[length];
  const pageSeconds = lines * lineSeconds;
  const pages = Math.ceil(durationSeconds / pageSeconds);
  const page = Math.min(pages - 1, Math.floor(focus.seconds / pageSeconds));
  const layout = { lines, lineSeconds, fromSeconds: page * pageSeconds };

  const waveform = useQuery(waveformQuery(room, [lead], layout.fromSeconds, pageSeconds, 125));
  const beats = useStudy('/procedures/{id}/beats', {
    fromSeconds: layout.fromSeconds,
    limit: pageSeconds * MOST_BEATS_A_SECOND,
  });
  const { data: rhythms = [] } = useRhythms();
  const level = useMemo(() => waveform.data && levelled(waveform.data), [waveform.data]);

  const within = (seconds: number): number => toMillisecond(Math.min(durationSeconds, Math.max(0, seconds)));
  const turn = (by: number): void => show(within((page + by) * pageSeconds));
  useCommands(room.keyboard, { page: turn, step: (by) => show(within(focus.seconds + by * lineSeconds)) });

  function paint(pen: Pen, size: Size): void {
    const painter = new PagePainter(pen, size, layout);
    for (const span of rhythms) painter.shade(span, `${RHYTHMS[span.rhythm].colour}2a`);
    const stretch = spanOf(selection);
    if (stretch) painter.frame(stretch, SELECTION_COLOUR);
    painter.times((seconds) => timeline.clock(seconds), durationSeconds - 0.001);
    if (waveform.data && level) painter.trace(waveform.data, level, beats.data?.items ?? []);
    painter.shade({ fromSeconds: focus.seconds, toSeconds: focus.seconds }, '#0f6b7a');
  }
  const at = (spot: Spot, size: Size): number => within(secondsAt(layout, spot, size));

  return (
    <div className="room-column">
      <div className="room-row">
        <Choice
          label="Length of a page"
          w={110}
          data={choices(Object.keys(LAYOUTS) as Length[])}
          value={length}
          onChange={setLength}
        />
        <Choice label="Lead" w={100} data={choices(recording.leads, String)} value={lead} onChange={setLead} />
        <Text size="xs" c="dimmed" ml="auto">
          {waveform.isLoading && 'Loading… '}Page {number(page + 1)} of {number(pages)}, from{' '}
          {timeline.dayAndClock(layout.fromSeconds)}
        </Text>
        <ActionIcon.Group>
          <IconButton icon={ChevronLeft} label="Previous page" disabled={page === 0} onClick={() => turn(-1)} />
          <IconButton icon={ChevronRight} label="Next page" disabled={page === pages - 1} onClick={() => turn(1)} />
        </ActionIcon.Group>
      </div>
      <ErrorNote error={waveform.error ?? beats.error} />
      <Sketch
        label={`Full disclosure from ${timeline.moment(layout.fromSeconds)}`}
        className="fill"
        isBusy={waveform.isLoading || beats.isFetching}
        paint={paint}
        onPick={(spot, size) => show(at(spot, size))}
        onDrag={(from, to, size, isDone) =>
          change({
            selection: stretchBetween(at(from, size), at(to, size), durationSeconds),
            ...(isDone && { focus: { seconds: at(from, size) } }),
          })
        }
      />
    </div>
  );
}
