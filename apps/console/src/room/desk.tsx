import { useMediaQuery } from '@mantine/hooks';
import type { ReactNode } from 'react';
import type { Marks } from '../signal/paper';
import { Trace } from '../signal/trace';
import { PositionSlider } from '../signal/trace-controls';
import { GAINS, moveByKey, useTrace } from '../signal/use-trace';
import { ErrorNote } from '../ui/form';
import { useSize } from '../ui/use-size';
import { ActionBar } from './action-bar';
import { PANES, useRhythms, useRoom } from './context';
import type { EditQueue } from './edit-queue';
import { spanOf, stretchBetween } from './selection';
import { useCommands } from './shortcuts';
import { Held, StatusLine } from './status';
import { Toolbar } from './toolbar';
import { Trend } from './trend';
import { useCalipers } from './use-calipers';
import { useBeats, useCursor } from './use-cursor';
import { RHYTHMS } from './vocabulary';

/** By the number of leads. */
const LEAD_MM = { short: [32, 20, 15], tall: [35, 25, 20] };
const BEAT_BAND_SECONDS = 0.1;

/** The top of the room, which stays whichever tab is open: the trace, what can be done to it, and the trend. */
export function Desk({ queue }: { queue: EditQueue }): ReactNode {
  const room = useRoom();
  const { leads, focus, selection, mark, timeline, findings, change } = room;
  const [frame, { width }] = useSize();
  const isTall = useMediaQuery('(min-height: 860px)', false, { getInitialValueInEffect: false });
  const view = useTrace(room, leads, width, focus);
  const { fromSeconds, span, scale } = view;

  const { beats, error } = useBeats(view);
  const rhythms = useRhythms();
  const { at, pick } = useCursor(view, beats);
  useCalipers(view, beats, at);

  const move = (_: number, key: string): void => void moveByKey(view, key);
  useCommands(
    room.keyboard,
    {
      ...{ scroll: move, page: move, end: move },
      pane: (_, key) => room.open(PANES[Number(key) - 1]),
      gain: (by) =>
        view.setScale({
          ...scale,
          mmPerMillivolt: GAINS[GAINS.indexOf(scale.mmPerMillivolt) + by] ?? scale.mmPerMillivolt,
        }),
      clear: () =>
        change(selection || mark !== undefined ? { selection: undefined, mark: undefined } : { isFull: false }),
    },
    false,
  );

  const stretch = spanOf(mark === undefined ? selection : stretchBetween(mark, at, findings.durationSeconds));
  const around = (selection?.type === 'beats' ? selection.seconds : []).map((seconds) => ({
    fromSeconds: seconds,
    toSeconds: seconds,
  }));
  const reach = selection?.type === 'stretch' ? 0 : BEAT_BAND_SECONDS;
  const marks: Marks = {
    // With one more on each side, for the intervals that cross the edges.
    beats: (beats ?? []).filter(
      (_, index, all) =>
        (all[index + 1]?.seconds ?? Infinity) > fromSeconds && (all[index - 1]?.seconds ?? 0) < fromSeconds + span,
    ),
    cursor: focus.seconds,
    bands: (rhythms.data ?? [])
      .filter((one) => one.toSeconds > fromSeconds && one.fromSeconds < fromSeconds + span)
      .map((one) => ({ ...one, colour: `${RHYTHMS[one.rhythm].colour}1f`, label: RHYTHMS[one.rhythm].name })),
    selected: [...around, ...(stretch ? [stretch] : [])].map((one) => ({
      fromSeconds: one.fromSeconds - reach,
      toSeconds: one.toSeconds + reach,
    })),
  };

  return (
    <div className="room-desk">
      <Toolbar view={view} at={at} />
      <div ref={frame} aria-busy={!beats && !error}>
        <Trace
          view={view}
          timeline={timeline}
          leadMm={LEAD_MM[isTall ? 'tall' : 'short'][leads.length - 1]}
          marks={marks}
          onPick={pick}
          onStretch={(from, to) => change({ selection: stretchBetween(from, to, findings.durationSeconds) })}
        />
      </div>
      <ErrorNote error={error ?? rhythms.error} />
      <Held queue={queue} />
      <div className="room-controls">
        <div>
          <ActionBar at={at} />
          <StatusLine queue={queue} />
        </div>
        <div>
          <Trend view={view} stretch={stretch} />
          <PositionSlider view={view} />
        </div>
      </div>
    </div>
  );
}
