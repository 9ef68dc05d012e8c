import type { Schemas } from '@beatbox/client';
import { type PointerEvent, useState } from 'react';
import type { TraceView } from '../signal/use-trace';
import { useRoom, useStudy } from './context';
import { sharpestPeak } from './peaks';
import { type Selection, stretchBetween, toggled, toMillisecond } from './selection';
import { useCommands } from './shortcuts';

/** A click this near to a beat means that beat. The API takes no new one within 0.1 s of it. */
const BEAT_REACH_SECONDS = 0.15;
const SNAP_SECONDS = 0.04;
const NUDGE_SECONDS = 0.02;
/** A missed beat is not sought on the waves of its neighbours. */
const CLEAR_SECONDS = 0.2;

/** Beats are read in steps of this length, from one step before the view. */
const STEP_SECONDS = 30;
/** Enough for three minutes at 300 a minute, which covers the widest view. */
const BEATS_READ = 900;

/** The beats around the view. Undefined until those of a new place arrive, since the last answer says nothing of it. */
export function useBeats({ fromSeconds, settled }: TraceView): { beats?: Schemas['Beat'][]; error: unknown } {
  const wanted = Math.max(0, (Math.floor(settled / STEP_SECONDS) - 1) * STEP_SECONDS);
  const { data, error, isPlaceholderData } = useStudy('/procedures/{id}/beats', {
    fromSeconds: wanted,
    limit: BEATS_READ,
  });
  const [read, setRead] = useState(0);
  if (data && !isPlaceholderData && read !== wanted) setRead(wanted);
  const isCovered = fromSeconds >= read && fromSeconds < read + 3 * STEP_SECONDS;
  return { beats: isCovered ? data?.items : undefined, error };
}

/** The keys that move the cursor on the trace, and what a click there does. `at` is the cursor, or the middle of the view. */
export function useCursor(
  view: TraceView,
  beats: Schemas['Beat'][] | undefined,
): { at: number; pick: (seconds: number, event: PointerEvent) => void } {
  const { focus, selection, mark, change, keyboard, canEdit, findings } = useRoom();
  const { fromSeconds, span, tiles } = view;
  const { durationSeconds } = findings;
  const isInView = focus.seconds >= fromSeconds && focus.seconds <= fromSeconds + span;
  const at = isInView ? focus.seconds : toMillisecond(Math.min(durationSeconds, fromSeconds + span / 2));

  const go = (seconds: number, next?: Selection): void =>
    change({ focus: { seconds, ifHidden: true }, selection: next });
  function goBetween(wanted: number): void {
    const seconds = toMillisecond(Math.min(durationSeconds, Math.max(0, wanted)));
    go(seconds, canEdit ? { type: 'moment', seconds } : undefined);
  }
  const beatAfter = beats?.find(({ seconds }) => seconds > at)?.seconds;
  const beatBeside = (by: number): number | undefined =>
    by > 0 ? beatAfter : beats?.findLast(({ seconds }) => seconds < at)?.seconds;

  useCommands(
    keyboard,
    {
      beat(by) {
        if (!beats) return;
        const seconds = beatBeside(by);
        if (seconds !== undefined) go(seconds, { type: 'beats', seconds: [seconds] });
        else go(Math.min(durationSeconds, Math.max(0, at + by * span)));
      },
      beats(by) {
        const [seconds, before] = [beatBeside(by), selection?.type === 'beats' ? selection.seconds : []];
        if (seconds !== undefined) go(seconds, { type: 'beats', seconds: [...new Set([...before, seconds])] });
      },
      nudge: (by) => goBetween(at + by * NUDGE_SECONDS),
      aim() {
        if (!beats) return;
        const end = Math.min(beatAfter ?? Infinity, at + span);
        goBetween(sharpestPeak(tiles, at + CLEAR_SECONDS, end - CLEAR_SECONDS) ?? (at + end) / 2);
      },
      edge(by) {
        if (by < 0) change({ mark: at, selection: undefined });
        else if (mark !== undefined && mark !== at)
          change({ mark: undefined, selection: stretchBetween(mark, at, durationSeconds) });
      },
    },
    false,
  );

  function pick(clicked: number, { ctrlKey, metaKey }: PointerEvent): void {
    if (!beats) return;
    const distance = ({ seconds }: Schemas['Beat']): number => Math.abs(seconds - clicked);
    const beat = beats
      .filter((one) => distance(one) < BEAT_REACH_SECONDS)
      .sort((a, b) => distance(a) - distance(b))
      .at(0);
    if (beat) go(beat.seconds, toggled(ctrlKey || metaKey ? selection : undefined, beat.seconds));
    else goBetween(sharpestPeak(tiles, clicked - SNAP_SECONDS, clicked + SNAP_SECONDS) ?? clicked);
  }
  return { at, pick };
}
