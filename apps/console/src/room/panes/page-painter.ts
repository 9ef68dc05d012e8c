import type { Schemas } from '@beatbox/client';
import { BEAT_COLOURS, type Span, type Tile } from '../../signal/paper';
import type { Size } from '../../ui/use-size';
import { LABEL_COLOUR, type Pen, type Spot } from '../sketch';

export interface PageLayout {
  fromSeconds: number;
  lineSeconds: number;
  lines: number;
}

/** For the time of each line. */
const LEFT = 52;
const BEAT_REACH_SECONDS = 0.14;

export function secondsAt(
  { fromSeconds, lineSeconds, lines }: PageLayout,
  { x, y }: Spot,
  { width, height }: Size,
): number {
  return fromSeconds + lineSeconds * (Math.floor((y / height) * lines) + Math.max(0, x - LEFT) / (width - LEFT));
}

/** Each second's median is taken as the baseline, so that wander does not carry a line into its neighbours. */
export function levelled({ leads: [{ microvolts }], pointsPerSecond }: Tile): { values: Float32Array; peak: number } {
  const step = Math.ceil(pointsPerSecond);
  const seconds = Array.from({ length: Math.ceil(microvolts.length / step) }, (_, second) =>
    Float32Array.from(microvolts.slice(second * step, (second + 1) * step).filter((value) => value !== null)).sort(),
  );
  const medians = seconds.map((sorted) => sorted.at(sorted.length >> 1));
  const values = Float32Array.from(microvolts, (value, index) => {
    const place = Math.max(0, index / step - 0.5);
    const own = medians[Math.floor(index / step)] ?? 0;
    const [before, after] = [medians[Math.floor(place)] ?? own, medians[Math.floor(place) + 1] ?? own];
    return (value ?? NaN) - before - (after - before) * (place % 1);
  });
  const ranges = Float32Array.from(
    seconds.filter(({ length }) => length > 0),
    (sorted) => sorted[sorted.length - 1] - sorted[0],
  ).sort();
  // A page of flat line must stay flat, and not be blown up into noise.
  return { values, peak: Math.max(500, ranges.at(Math.floor(0.75 * ranges.length)) ?? 0) };
}

/** Paints a page of full disclosure: line upon line of one lead. */
export class PagePainter {
  private readonly lineHeight: number;

  constructor(
    private readonly pen: Pen,
    private readonly size: Size,
    private readonly layout: PageLayout,
  ) {
    this.lineHeight = size.height / layout.lines;
  }

  shade(span: Span, colour: string): void {
    this.pen.fillStyle = colour;
    this.eachLine(span, (line, from, to) =>
      this.pen.fillRect(
        this.x(line, from),
        line * this.lineHeight,
        Math.max(1.5, this.x(line, to) - this.x(line, from)),
        this.lineHeight,
      ),
    );
  }

  frame(span: Span, strokeStyle: string): void {
    const { pen, lineHeight } = this;
    Object.assign(pen, { strokeStyle, lineWidth: 1.5 });
    this.eachLine(span, (line, from, to) =>
      pen.strokeRect(this.x(line, from), line * lineHeight, this.x(line, to) - this.x(line, from), lineHeight),
    );
  }

  times(clock: (seconds: number) => string, until: number): void {
    this.pen.fillStyle = LABEL_COLOUR;
    this.eachLine({ fromSeconds: 0, toSeconds: until }, (line, from) =>
      this.pen.fillText(clock(from), 0, (line + 0.6) * this.lineHeight + 3),
    );
  }

  trace(tile: Tile, { values, peak }: ReturnType<typeof levelled>, beats: Schemas['Beat'][]): void {
    const { pen, lineHeight } = this;
    const { fromSeconds, pointsPerSecond } = tile;
    const draw = (span: Span, strokeStyle: string, lineWidth: number): void => {
      Object.assign(pen, { strokeStyle, lineWidth });
      this.eachLine(span, (line, from, to) => {
        const [first, end] = [from, to].map((seconds) =>
          Math.max(0, Math.min(values.length, Math.ceil((seconds - fromSeconds) * pointsPerSecond))),
        );
        pen.beginPath();
        for (let i = first; i < end; i++) {
          const height = Math.max(-1, Math.min(1, (0.75 * values[i]) / peak));
          pen[Number.isNaN(values[i - 1]) ? 'moveTo' : 'lineTo'](
            this.x(line, fromSeconds + i / pointsPerSecond),
            (line + 0.6 - height) * lineHeight,
          );
        }
        pen.stroke();
      });
    };
    draw({ fromSeconds, toSeconds: Infinity }, '#17242b', 0.6);
    for (const { seconds, class: name } of beats)
      if (name !== 'N')
        draw(
          { fromSeconds: seconds - BEAT_REACH_SECONDS, toSeconds: seconds + BEAT_REACH_SECONDS },
          name === 'S' ? '#1c7ed6' : BEAT_COLOURS[name],
          1.3,
        );
  }

  private x(line: number, seconds: number): number {
    const { fromSeconds, lineSeconds } = this.layout;
    return LEFT + ((seconds - fromSeconds) / lineSeconds - line) * (this.size.width - LEFT);
  }

  private eachLine(span: Span, visit: (line: number, from: number, to: number) => void): void {
    const { fromSeconds, lineSeconds, lines } = this.layout;
    for (let line = 0; line < lines; line++) {
      const start = fromSeconds + line * lineSeconds;
      const [from, to] = [Math.max(start, span.fromSeconds), Math.min(start + lineSeconds, span.toSeconds)];
      if (from <= to && from < start + lineSeconds) visit(line, from, to);
    }
  }
}
