import type { Schemas } from '@beatbox/client';
import { type ReactNode, useState } from 'react';
import { BEAT_COLOURS } from '../../signal/paper';
import type { Size } from '../../ui/use-size';
import { LABEL_COLOUR, type Pen, Sketch, type Spot } from '../sketch';
import { CLASSES, type Filter, SELECTION_COLOUR } from '../vocabulary';

type Bounds = Pick<Filter, 'minIntervalMs' | 'maxIntervalMs' | 'minNextIntervalMs' | 'maxNextIntervalMs'>;

interface Props {
  intervals: Schemas['Intervals'];
  bounds: Bounds;
  onSelect: (bounds: Bounds) => void;
}

const [LEFT, TOP, BOTTOM] = [34, 16, 14];
const ROOM_FOR_FOUR_TICKS = 200;
const BRUSH = `${SELECTION_COLOUR}2a`;
const COLOURS = { ...BEAT_COLOURS, N: '#8a969e' };

/** Turns pixels into whole bins and back. The last bin has no upper edge. */
class Axis {
  private readonly last: number;

  constructor(
    private readonly intervals: Schemas['Intervals'],
    private readonly start: number,
    private readonly end: number,
  ) {
    this.last = (intervals.histogram.length - 1) * intervals.binMs;
  }

  get binPixels(): number {
    return (this.end - this.start) / this.intervals.histogram.length;
  }

  pixel(ms: number): number {
    return this.start + (Math.min(ms, this.last + this.intervals.binMs) / this.intervals.binMs) * this.binPixels;
  }

  range(...pixels: number[]): [min: number, max: number | undefined] {
    const { binMs } = this.intervals;
    const bins = pixels.map((pixel) =>
      Math.min(this.last, Math.max(0, Math.floor((pixel - this.start) / this.binPixels) * binMs)),
    );
    return [Math.min(...bins), Math.max(...bins) < this.last ? Math.max(...bins) + binMs : undefined];
  }

  ticks(): [pixel: number, label: string][] {
    const quarters = Math.abs(this.end - this.start) < ROOM_FOR_FOUR_TICKS ? [2, 4] : [1, 2, 3, 4];
    return quarters.map((quarter) => [
      this.pixel((quarter * this.last) / 4),
      `${(quarter * this.last) / 4}${quarter === 4 ? '+' : ''}`,
    ]);
  }
}

function frame(
  pen: Pen,
  title: string,
  across: Axis,
  upright: [pixel: number, label: string][],
  { width, height }: Size,
): void {
  pen.fillStyle = '#e0e6ea';
  for (const [x] of across.ticks()) pen.fillRect(x, TOP, 1, height - TOP - BOTTOM);
  for (const [y] of [...upright, [height - BOTTOM]]) pen.fillRect(LEFT, y, width - LEFT, 1);
  pen.fillStyle = LABEL_COLOUR;
  pen.fillText(title, 0, 9);
  pen.textAlign = 'right';
  for (const [x, label] of across.ticks()) pen.fillText(label, Math.min(width, x + 12), height - 2);
  for (const [y, label] of upright) pen.fillText(label, LEFT - 3, y + 4);
}

/** Shows a drag as it goes, and selects when it ends. */
function useBrush(
  { bounds, onSelect }: Props,
  boundsOf: (from: Spot, to: Spot, size: Size) => Bounds,
): [Bounds, Pick<Parameters<typeof Sketch>[0], 'onPick' | 'onDrag'>] {
  const [dragged, setDragged] = useState<Bounds>();
  function onDrag(from: Spot, to: Spot, size: Size, isDone: boolean): void {
    setDragged(isDone ? undefined : boundsOf(from, to, size));
    if (isDone) onSelect(boundsOf(from, to, size));
  }
  return [dragged ?? bounds, { onDrag, onPick: (spot, size) => onDrag(spot, spot, size, true) }];
}

export function Histogram(props: Props): ReactNode {
  const { intervals } = props;
  const across = ({ width }: Size): Axis => new Axis(intervals, LEFT, width);
  const [{ minIntervalMs: min, maxIntervalMs: max }, brush] = useBrush(props, (from, to, size) => {
    const [minIntervalMs, maxIntervalMs] = across(size).range(from.x, to.x);
    return { minIntervalMs, maxIntervalMs, minNextIntervalMs: undefined, maxNextIntervalMs: undefined };
  });

  // On a logarithmic scale, so that one stray beat shows beside thousands. The rarer classes are drawn in front.
  function paint(pen: Pen, size: Size): void {
    const axis = across(size);
    const floor = size.height - BOTTOM;
    const most = Math.max(10, ...intervals.histogram.flatMap((bin) => CLASSES.map((name) => bin[name])));
    const y = (count: number): number => floor - ((floor - TOP) * Math.log(2 * count)) / Math.log(2 * most);
    const counts = [1, 10, 100, 1000, 10_000, 100_000].filter((count) => count <= most);
    frame(
      pen,
      'Beats by interval, ms',
      axis,
      counts.map((count) => [y(count), count < 1000 ? String(count) : `${count / 1000}k`]),
      size,
    );
    for (const bin of intervals.histogram)
      for (const name of CLASSES.filter((one) => bin[one] > 0).sort((a, b) => bin[b] - bin[a])) {
        pen.fillStyle = COLOURS[name];
        pen.fillRect(axis.pixel(bin.intervalMs), y(bin[name]), axis.binPixels, floor - y(bin[name]));
      }
    pen.fillStyle = BRUSH;
    if ((min ?? max) !== undefined)
      pen.fillRect(axis.pixel(min ?? 0), TOP, axis.pixel(max ?? Infinity) - axis.pixel(min ?? 0), floor - TOP);
  }
  return <Sketch label="Interval histogram" className="fill" paint={paint} {...brush} />;
}

export function Poincare(props: Props): ReactNode {
  const { intervals } = props;
  const axes = ({ width, height }: Size): Axis[] => [
    new Axis(intervals, LEFT, width),
    new Axis(intervals, height - BOTTOM, TOP),
  ];
  const [bounds, brush] = useBrush(props, (from, to, size) => {
    const [across, up] = axes(size);
    const [minIntervalMs, maxIntervalMs] = across.range(from.x, to.x);
    const [minNextIntervalMs, maxNextIntervalMs] = up.range(from.y, to.y);
    return { minIntervalMs, maxIntervalMs, minNextIntervalMs, maxNextIntervalMs };
  });

  function paint(pen: Pen, size: Size): void {
    const [across, up] = axes(size);
    frame(pen, 'Next interval by interval, ms', across, up.ticks(), size);
    const most = Math.max(2, ...intervals.poincare.map(({ beats }) => beats));
    for (const cell of intervals.poincare) {
      Object.assign(pen, {
        fillStyle: BEAT_COLOURS[cell.class],
        globalAlpha: 0.55 + (0.45 * Math.log(cell.beats)) / Math.log(most),
      });
      pen.fillRect(
        across.pixel(cell.intervalMs),
        up.pixel(cell.nextIntervalMs),
        Math.max(2, across.binPixels),
        Math.min(-2, up.binPixels),
      );
    }
    const { minIntervalMs, maxIntervalMs, minNextIntervalMs, maxNextIntervalMs } = bounds;
    if ((minIntervalMs ?? maxIntervalMs ?? minNextIntervalMs ?? maxNextIntervalMs) === undefined) return;
    const [x, y] = [across.pixel(minIntervalMs ?? 0), up.pixel(minNextIntervalMs ?? 0)];
    Object.assign(pen, { fillStyle: BRUSH, globalAlpha: 1 });
    pen.fillRect(x, y, across.pixel(maxIntervalMs ?? Infinity) - x, up.pixel(maxNextIntervalMs ?? Infinity) - y);
  }
  return <Sketch label="Poincaré plot" className="fill" paint={paint} {...brush} />;
}
