import { type PointerEvent, type ReactNode, useEffect, useRef } from 'react';
import { CLICK_PIXELS } from '../signal/trace';
import { type Size, useSize } from '../ui/use-size';

export interface Spot {
  x: number;
  y: number;
}

export type Pen = CanvasRenderingContext2D;

interface Props {
  label: string;
  className: string;
  isBusy?: boolean;
  /** In CSS pixels, on a clear canvas, at every render. */
  paint: (pen: Pen, size: Size) => void;
  onPick: (spot: Spot, size: Size) => void;
  onDrag: (from: Spot, to: Spot, size: Size, isDone: boolean) => void;
}

export const LABEL_COLOUR = '#566672';

/** A chart that fills its box, and can be clicked and dragged across. */
export function Sketch({ label, className, isBusy, paint, onPick, onDrag }: Props): ReactNode {
  const [frame, size] = useSize();
  const canvas = useRef<HTMLCanvasElement>(null);
  const grabbed = useRef<{ from: Spot; isDrag: boolean }>(undefined);
  useEffect(() => {
    const pen = canvas.current?.getContext('2d');
    if (!pen || size.width === 0) return;
    pen.reset();
    pen.scale(devicePixelRatio, devicePixelRatio);
    Object.assign(pen, { font: "10px 'Inter Variable', sans-serif", lineJoin: 'round' });
    paint(pen, size);
  });

  function spotOf({ clientX, clientY, currentTarget }: PointerEvent): Spot {
    const { left, top } = currentTarget.getBoundingClientRect();
    const within = (value: number, most: number): number => Math.min(most - 0.01, Math.max(0, value));
    return { x: within(clientX - left, size.width), y: within(clientY - top, size.height) };
  }
  function follow(event: PointerEvent, isDone: boolean): void {
    const start = grabbed.current;
    if (!start) return;
    const spot = spotOf(event);
    start.isDrag ||= Math.hypot(spot.x - start.from.x, spot.y - start.from.y) > CLICK_PIXELS;
    if (start.isDrag) onDrag(start.from, spot, size, isDone);
    else if (isDone) onPick(spot, size);
  }
  function grab(event: PointerEvent): void {
    if (event.button !== 0) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    grabbed.current = { from: spotOf(event), isDrag: false };
  }
  return (
    <div ref={frame} className={`sketch ${className}`}>
      <canvas
        ref={canvas}
        role="img"
        aria-label={label}
        aria-busy={isBusy}
        width={Math.round(size.width * devicePixelRatio)}
        height={Math.round(size.height * devicePixelRatio)}
        onPointerDown={grab}
        onPointerMove={(event) => follow(event, false)}
        onPointerUp={(event) => follow(event, true)}
        onLostPointerCapture={() => (grabbed.current = undefined)}
      />
    </div>
  );
}
