import type { Reply, Schemas } from '@beatbox/client';

/** CSS's own millimetre. Both axes use it, so the grid is square and true to the signal on any screen. */
export const PIXELS_PER_MM = 96 / 25.4;

/** Above the first lead, for the marks of beats, and below the last, for the times. */
export const MARGIN_MM = 5;

export interface Scale {
  mmPerSecond: number;
  mmPerMillivolt: number;
}

/** A point on the paper: in time, so that it stays on its wave when the paper moves, and in millimetres from the top. */
export interface Point {
  seconds: number;
  mm: number;
}

export type Tile = Reply<'get', '/procedures/{id}/waveform'>;

export interface Span {
  fromSeconds: number;
  toSeconds: number;
}

/** What is drawn on a Holter's trace. */
export interface Marks {
  beats: Schemas['Beat'][];
  bands: (Span & { colour: string; label: string })[];
  selected: Span[];
  cursor?: number;
}

export interface View extends Scale {
  fromSeconds: number;
  leadMm: number;
  tiles: Tile[];
  marks?: Marks;
  calipers?: [Point, Point];
  clock: (seconds: number) => string;
}

export function measure([from, to]: [Point, Point], { mmPerMillivolt }: Scale): string {
  const ms = Math.abs(to.seconds - from.seconds) * 1000;
  const rate = ms >= 100 ? [`${Math.round(60_000 / ms)} bpm`] : [];
  return [`${Math.round(ms)} ms`, ...rate, `${((from.mm - to.mm) / mmPerMillivolt).toFixed(2)} mV`].join(' · ');
}

export const BEAT_COLOURS = { N: '#566672', S: '#17508f', V: '#b42318', Q: '#7a4a00' };
/** An interval is written between its beats where they are this far apart. */
const ROOM_FOR_INTERVAL_MM = 11;
const font = (weight: number): string => `${weight} 3px 'Inter Variable', sans-serif`;

/** Paints ECG paper, in millimetres. */
export class Paper {
  private readonly width: number;
  private readonly height: number;
  private readonly hairline: number;

  constructor(
    private readonly pen: CanvasRenderingContext2D,
    private readonly view: View,
  ) {
    const scale = PIXELS_PER_MM * devicePixelRatio;
    pen.setTransform(scale, 0, 0, scale, 0, 0);
    this.width = pen.canvas.width / scale;
    this.height = pen.canvas.height / scale;
    this.hairline = 1 / scale;
  }

  paint(): void {
    const { pen, view } = this;
    pen.fillStyle = '#fffafa';
    pen.fillRect(0, 0, this.width, this.height);
    this.grid(1, '#fae8e8');
    this.grid(5, '#efbcbc');
    for (const band of view.marks?.bands ?? []) this.band(band, band.colour);
    const offsets = view.tiles.at(0)?.leads.map((_, lead) => this.offset(lead)) ?? [];
    for (const tile of view.tiles) this.traces(tile, offsets);
    this.labels();
    if (view.marks) this.marks(view.marks);
    if (view.calipers) this.calipers(view.calipers);
  }

  private x(seconds: number): number {
    return (seconds - this.view.fromSeconds) * this.view.mmPerSecond;
  }

  private baseline(lead: number): number {
    return MARGIN_MM + (lead + 0.6) * this.view.leadMm;
  }

  private grid(step: number, colour: string): void {
    const { pen, width, height, hairline } = this;
    const crisp = (mm: number): number => Math.round(mm / hairline) * hairline;
    pen.fillStyle = colour;
    for (let x = this.x(0) % step; x < width; x += step) pen.fillRect(crisp(x), 0, hairline, height);
    for (let y = 0; y < height; y += step) pen.fillRect(0, crisp(y), width, hairline);
  }

  private traces({ leads, fromSeconds, pointsPerSecond }: Tile, offsets: number[]): void {
    const { pen, view } = this;
    const first = Math.max(0, Math.floor((view.fromSeconds - fromSeconds) * pointsPerSecond));
    Object.assign(pen, { strokeStyle: '#111', lineWidth: 0.3, lineJoin: 'round' });
    for (const [lead, { microvolts }] of leads.entries()) {
      const zero = this.baseline(lead) + (offsets[lead] / 1000) * view.mmPerMillivolt;
      let isDown = false;
      pen.beginPath();
      for (let index = first; index < microvolts.length; index++) {
        const value = microvolts[index];
        const x = this.x(fromSeconds + index / pointsPerSecond);
        if (value !== null) pen[isDown ? 'lineTo' : 'moveTo'](x, zero - (value / 1000) * view.mmPerMillivolt);
        isDown = value !== null;
        if (x > this.width) break;
      }
      pen.stroke();
    }
  }

  /** A lead's median in view. An electrode's steady offset could otherwise carry the trace off its row. */
  private offset(lead: number): number {
    const values = this.view.tiles.flatMap(({ leads, fromSeconds, pointsPerSecond }) =>
      leads[lead].microvolts.filter((value, index): value is number => {
        const x = this.x(fromSeconds + index / pointsPerSecond);
        return index % 8 === 0 && value !== null && x >= 0 && x <= this.width;
      }),
    );
    return (
      Float64Array.from(values)
        .sort()
        .at(values.length >> 1) ?? 0
    );
  }

  private labels(): void {
    const { pen, view } = this;
    for (const [lead, { name }] of (view.tiles.at(0)?.leads ?? []).entries())
      this.text(name, 1.5, this.baseline(lead) - view.leadMm * 0.35, '#0a4651', 700);
    const step = Math.ceil(50 / view.mmPerSecond);
    for (let seconds = Math.ceil(view.fromSeconds / step) * step; this.x(seconds) < this.width; seconds += step) {
      this.text(view.clock(seconds), this.x(seconds) + 0.8, this.height - 1.3, '#566672', 400);
      pen.fillRect(this.x(seconds), this.height - 3.5, 0.25, 3.5);
    }
  }

  private band({ fromSeconds, toSeconds }: Span, colour: string): void {
    const [left, right] = [Math.max(0, this.x(fromSeconds)), Math.min(this.width, this.x(toSeconds))];
    this.pen.fillStyle = colour;
    if (right > left) this.pen.fillRect(left, 0, right - left, this.height);
  }

  private marks({ beats, bands, selected, cursor }: Marks): void {
    const { pen, height } = this;
    for (const { fromSeconds, toSeconds, label } of bands)
      if (this.x(toSeconds) > 0) this.text(label, Math.max(10, this.x(fromSeconds) + 1), height - 5, '#17242b', 700);
    // A frame, since a tint over a rhythm's own would make another rhythm's colour.
    Object.assign(pen, { fillStyle: '#0f6b7a', strokeStyle: '#1b8092', lineWidth: 0.6 });
    for (const { fromSeconds, toSeconds } of selected) {
      const [left, right] = [Math.max(-1, this.x(fromSeconds)), Math.min(this.width + 1, this.x(toSeconds))];
      if (right > left) pen.strokeRect(left, 0.3, right - left, height - 0.6);
    }
    if (cursor !== undefined) pen.fillRect(this.x(cursor) - 0.1, MARGIN_MM, 0.2, height);
    pen.textAlign = 'center';
    for (const [index, beat] of beats.entries()) {
      const x = this.x(beat.seconds);
      this.text(beat.class + (beat.paced ? 'p' : ''), x, 4, BEAT_COLOURS[beat.class], beat.class === 'N' ? 600 : 800);
      const interval = index > 0 ? beat.seconds - beats[index - 1].seconds : 0;
      const mm = interval * this.view.mmPerSecond;
      if (mm >= ROOM_FOR_INTERVAL_MM) this.text(String(Math.round(1000 * interval)), x - mm / 2, 4, '#6b7883', 400);
    }
    pen.textAlign = 'left';
  }

  private text(text: string, x: number, y: number, fillStyle: string, weight: number): void {
    Object.assign(this.pen, { font: font(weight), fillStyle, strokeStyle: '#fffafa', lineWidth: 0.8 });
    this.pen.strokeText(text, x, y);
    this.pen.fillText(text, x, y);
  }

  private calipers([from, to]: [Point, Point]): void {
    const { pen, height } = this;
    const [left, right] = [this.x(from.seconds), this.x(to.seconds)];
    pen.fillStyle = '#1b809218';
    pen.fillRect(left, 0, right - left, height);
    pen.fillStyle = '#0f6b7a';
    for (const x of [left, right]) pen.fillRect(x - 0.15, 0, 0.3, height);
    // The point that keys move.
    pen.fillRect(right - 0.7, to.mm - 0.7, 1.4, 1.4);
    for (const { mm } of [from, to]) pen.fillRect(left, mm - 0.1, right - left, 0.2);
  }
}
