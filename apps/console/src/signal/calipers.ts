import type { Point } from './paper';
import type { TraceView } from './use-trace';

/** The second point is the one that keys move. */
export type Calipers = [Point, Point];

const SMALL_SQUARE_SECONDS = 0.04;
const FINE_SECONDS = 0.004;
const STEP_MM = 0.5;
/** Within the first lead, at every height that a lead is drawn in. */
const FIRST_MM = 14;

/** Puts the calipers out, across a second or up to `to`. */
export function openCalipers(view: TraceView, from: number, to = from + 1): void {
  view.setTool('calipers');
  place(view, { seconds: from, mm: FIRST_MM }, { seconds: to, mm: FIRST_MM });
}

export function closeCalipers(view: TraceView): void {
  view.setTool('scroll');
  view.setCalipers(undefined);
}

/** The trace follows the point that moves. */
export function place(view: TraceView, fixed: Point, moved: Point): void {
  const { fromSeconds, span, last } = view;
  const seconds = Math.min(last + span, Math.max(0, moved.seconds));
  view.setCalipers([fixed, { seconds, mm: Math.max(0, moved.mm) }]);
  if (seconds < fromSeconds || seconds > fromSeconds + span) view.moveTo(seconds - span / 2);
}

/** Moves calipers that are out as a key asks, and tells whether it was one that does. */
export function measureByKey(view: TraceView, key: string): boolean {
  if (!view.calipers) return false;
  const [fixed, moved] = view.calipers;
  const steps: Record<string, [seconds: number, mm: number] | undefined> = {
    ArrowLeft: [-SMALL_SQUARE_SECONDS, 0],
    ArrowRight: [SMALL_SQUARE_SECONDS, 0],
    'Shift+ArrowLeft': [-FINE_SECONDS, 0],
    'Shift+ArrowRight': [FINE_SECONDS, 0],
    ArrowUp: [0, -STEP_MM],
    ArrowDown: [0, STEP_MM],
  };
  const step = steps[key];
  if (step) place(view, fixed, { seconds: moved.seconds + step[0], mm: moved.mm + step[1] });
  if (key === 'W') place(view, moved, fixed);
  return step !== undefined || key === 'W';
}
