import type { Schemas } from '@beatbox/client';
import { closeCalipers, measureByKey, openCalipers, place } from '../signal/calipers';
import type { TraceView } from '../signal/use-trace';
import { useRoom } from './context';
import { useCommands } from './shortcuts';

/** The calipers' keys. They open on the interval that starts at the cursor. */
export function useCalipers(view: TraceView, beats: Schemas['Beat'][] | undefined, at: number): void {
  const { calipers } = view;
  const beatFrom = (from: number, by: number): number | undefined =>
    (by > 0 ? beats?.find(({ seconds }) => seconds > from) : beats?.findLast(({ seconds }) => seconds < from))?.seconds;
  const move = (_: number, key: string): void => void measureByKey(view, key);
  useCommands(
    useRoom().keyboard,
    {
      calipers: () => (calipers ? closeCalipers(view) : openCalipers(view, at, beatFrom(at, 1))),
      ...(calipers && {
        ...{ pointAcross: move, pointFinely: move, pointUpright: move, otherPoint: move },
        pointToBeat(by: number) {
          const [fixed, moved] = calipers;
          place(view, fixed, { ...moved, seconds: beatFrom(moved.seconds, by) ?? moved.seconds });
        },
        putAway: () => closeCalipers(view),
      }),
    },
    false,
  );
}
