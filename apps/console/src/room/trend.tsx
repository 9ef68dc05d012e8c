import type { ReactNode } from 'react';
import type { Span } from '../signal/paper';
import type { Timeline } from '../signal/timeline';
import type { TraceView } from '../signal/use-trace';
import type { Size } from '../ui/use-size';
import { useRhythms, useRoom } from './context';
import { stretchBetween } from './selection';
import { LABEL_COLOUR, type Pen, Sketch } from './sketch';
import { RHYTHMS, SELECTION_COLOUR } from './vocabulary';

const AXIS_PIXELS = 12;
const TICK_PIXELS = 64;
const TICK_MINUTES = [1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720, 1440, 2880, 5760, 10_080];

/** Round times by the lab's clock, with the day named at midnight. */
function ticks(timeline: Timeline, durationSeconds: number, width: number): [seconds: number, label: string][] {
  const minutes = TICK_MINUTES.find((step) => (60 * step * width) / durationSeconds >= TICK_PIXELS) ?? 10_080;
  const step = minutes >= 1440 ? { days: minutes / 1440 } : { minutes };
  const found: [number, string][] = [];
  for (
    let time = timeline.zoned(0).startOf(minutes > 60 ? 'day' : 'hour');
    time.toSeconds() < timeline.start + durationSeconds;
    time = time.plus(step)
  ) {
    const seconds = time.toSeconds() - timeline.start;
    if (seconds >= 0)
      found.push([seconds, time.toFormat(time.hour + time.minute === 0 && seconds > 0 ? 'd LLL' : 'HH:mm')]);
  }
  return found;
}

/** The heart rate of the whole recording, with its rhythms shaded, its symptoms marked, and the trace's place in it. */
export function Trend({ view, stretch }: { view: TraceView; stretch?: Span }): ReactNode {
  const { findings, timeline, show, change } = useRoom();
  const { data: rhythms = [] } = useRhythms();
  const { durationSeconds, trend, symptoms = [] } = findings;
  const shown = [...new Set(rhythms.map(({ rhythm }) => rhythm))];

  function paint(pen: Pen, { width, height }: Size): void {
    const bottom = height - AXIS_PIXELS;
    const x = (seconds: number): number => (seconds / durationSeconds) * width;
    const shade = ({ fromSeconds, toSeconds }: Span, colour: string, least = 0): void => {
      pen.fillStyle = colour;
      pen.fillRect(x(fromSeconds), 0, Math.max(least, x(toSeconds - fromSeconds)), bottom);
    };
    shade({ fromSeconds: 0, toSeconds: durationSeconds }, '#f5f7f9');
    // A short episode must show on a long recording, but specks of noise must not add up to a grey day.
    for (const one of rhythms) shade(one, `${RHYTHMS[one.rhythm].colour}40`, one.rhythm === 'artefact' ? 0 : 1.5);
    Object.assign(pen, { strokeStyle: SELECTION_COLOUR, lineWidth: 2 });
    if (stretch) pen.strokeRect(x(stretch.fromSeconds), 1, x(stretch.toSeconds - stretch.fromSeconds), bottom - 2);

    const rates = trend.heartRate.filter((rate) => rate !== null);
    const [low, high] = [Math.floor(Math.min(50, ...rates) / 10) * 10, Math.ceil(Math.max(100, ...rates) / 10) * 10];
    Object.assign(pen, { strokeStyle: '#0f6b7a', lineWidth: 1 });
    pen.beginPath();
    trend.heartRate.forEach((rate, step) => {
      if (rate === null) return;
      const y = 2 + ((high - rate) / (high - low)) * (bottom - 4);
      if (trend.heartRate[step - 1] == null) pen.moveTo(x(step * trend.stepSeconds), y);
      pen.lineTo(x((step + 0.5) * trend.stepSeconds), y);
    });
    pen.stroke();

    shade({ fromSeconds: view.fromSeconds, toSeconds: view.fromSeconds + view.span }, '#17242b22');
    shade({ fromSeconds: view.fromSeconds, toSeconds: view.fromSeconds }, '#17242b', 1.5);
    pen.fillStyle = LABEL_COLOUR;
    pen.fillText(`${high} bpm`, 5, 9);
    pen.fillText(String(low), 5, bottom - 2);
    for (const [seconds, label] of ticks(timeline, durationSeconds, width)) {
      pen.fillRect(x(seconds), bottom, 1, 4);
      if (x(seconds) < width - 32) pen.fillText(label, x(seconds) + 3, height - 2);
    }
    Object.assign(pen, { fillStyle: '#7a4a00', textAlign: 'center' });
    for (const { seconds } of symptoms) pen.fillText('▼', x(seconds), 8);
  }

  const secondsAt = (x: number, { width }: Size): number => Math.round((100 * x * durationSeconds) / width) / 100;
  return (
    <div className="room-trend">
      <Sketch
        label="Heart rate trend"
        className="trend"
        paint={paint}
        onPick={({ x }, size) => show(secondsAt(x, size))}
        onDrag={(from, to, size) => {
          const seconds = secondsAt(to.x, size);
          change({ focus: { seconds }, selection: stretchBetween(secondsAt(from.x, size), seconds, durationSeconds) });
        }}
      />
      <div className="trend-legend">
        {shown.map((rhythm) => (
          <span key={rhythm}>
            <span className="swatch" style={{ background: `${RHYTHMS[rhythm].colour}88` }} />
            {RHYTHMS[rhythm].name}
          </span>
        ))}
      </div>
    </div>
  );
}
