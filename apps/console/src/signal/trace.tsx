import { type PointerEvent, type ReactNode, useEffect, useRef } from 'react';
import { ErrorNote } from '../ui/form';
import { Tag } from '../ui/layout';
import { MARGIN_MM, type Marks, measure, Paper, PIXELS_PER_MM, type Point } from './paper';
import type { Timeline } from './timeline';
import type { TraceView } from './use-trace';

interface Props {
  view: TraceView;
  timeline: Timeline;
  leadMm: number;
  marks?: Marks;
  onPick?: (seconds: number, event: PointerEvent) => void;
  /** Told of a drag with the `select` tool, or with Shift held, as it goes. */
  onStretch?: (from: number, to: number) => void;
}

/** A hand moves this much in a click. */
export const CLICK_PIXELS = 4;

export function Trace({ view, timeline, leadMm, marks, onPick, onStretch }: Props): ReactNode {
  const { width, fromSeconds, scale, tool, tiles, isLoading, moveTo, calipers, setCalipers } = view;
  const canvas = useRef<HTMLCanvasElement>(null);
  const grabbed = useRef<{ point: Point; clientX: number; clientY: number; isDrag: boolean }>(undefined);

  const height = Math.round((view.leadCount * leadMm + 2 * MARGIN_MM) * PIXELS_PER_MM);
  useEffect(() => {
    const pen = canvas.current?.getContext('2d');
    const clock = (seconds: number): string => timeline.clock(seconds);
    if (pen) new Paper(pen, { ...scale, fromSeconds, leadMm, tiles, marks, calipers, clock }).paint();
  });

  function pointOf({ clientX, clientY, currentTarget }: PointerEvent): Point {
    const { left, top } = currentTarget.getBoundingClientRect();
    return {
      seconds: fromSeconds + (clientX - left) / PIXELS_PER_MM / scale.mmPerSecond,
      mm: (clientY - top) / PIXELS_PER_MM,
    };
  }
  function grab(event: PointerEvent): void {
    if (event.button !== 0) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    grabbed.current = { point: pointOf(event), clientX: event.clientX, clientY: event.clientY, isDrag: false };
    setCalipers(undefined);
  }
  function drag(event: PointerEvent): void {
    const start = grabbed.current;
    if (!start) return;
    start.isDrag ||= Math.hypot(event.clientX - start.clientX, event.clientY - start.clientY) > CLICK_PIXELS;
    if (!start.isDrag) return;
    const point = pointOf(event);
    if (tool === 'calipers') setCalipers([start.point, point]);
    else if (onStretch && (tool === 'select' || event.shiftKey)) onStretch(start.point.seconds, point.seconds);
    else moveTo(fromSeconds + start.point.seconds - point.seconds);
  }

  return (
    <div className="ecg-frame">
      <div className="ecg-notes" role="status">
        {/* Bare paper must not pass for a flat line. */}
        {isLoading && <Tag>Loading the trace…</Tag>}
        {tool === 'calipers' && (
          <Tag tone="blue">{calipers ? measure(calipers, scale) : 'Drag across the trace to measure, or press M'}</Tag>
        )}
      </div>
      <canvas
        ref={canvas}
        className="ecg"
        role="img"
        aria-label={`ECG from ${timeline.moment(fromSeconds)}`}
        aria-busy={isLoading}
        tabIndex={0}
        data-tool={tool}
        width={Math.round(width * devicePixelRatio)}
        height={Math.round(height * devicePixelRatio)}
        style={{ height }}
        onPointerDown={grab}
        onPointerMove={drag}
        onPointerUp={(event) => grabbed.current?.isDrag === false && onPick?.(pointOf(event).seconds, event)}
        onLostPointerCapture={() => (grabbed.current = undefined)}
        onWheel={({ deltaX }) => deltaX && moveTo(fromSeconds + deltaX / PIXELS_PER_MM / scale.mmPerSecond)}
      />
      <ErrorNote error={view.error} />
    </div>
  );
}
