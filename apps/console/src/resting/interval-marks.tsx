import { type KeyboardEvent, type PointerEvent, type ReactNode, useState } from 'react';
import { type Mark, type Marks, moved, placeOf } from './marks';
import { Paper, Trace, type Waveform } from './paper';

const MARKS: [Mark, string][] = [
  ['prMs', 'P onset'],
  ['onsetMs', 'QRS onset'],
  ['qrsMs', 'QRS end'],
  ['qtMs', 'T end'],
];
const MS_PER_MM = 10;
const HEIGHT = 60;
const STEP_MS = 2;
const COLOUR = '#0f6b7a';

interface Props {
  waveform: Waveform;
  leads: string[];
  marks: Marks;
  onChange: (marks: Marks) => void;
}

/** One beat, with its leads laid over each other, and marks that move by dragging or by the arrow keys. */
export function IntervalMarks({ waveform, leads, marks, onChange }: Props): ReactNode {
  // The paper stays still while the marks move.
  const [first] = useState(marks);
  const fromMs = first.onsetMs - Math.max(400, (first.prMs ?? 0) + 100);
  const toMs = first.onsetMs + Math.max(800, (first.qtMs ?? 0) + 150);
  const move = (mark: Mark, ms: number): void => onChange(moved(marks, mark, Math.max(fromMs, Math.min(toMs, ms))));

  function drag(mark: Mark, { currentTarget, pointerId, clientX }: PointerEvent<SVGGElement>): void {
    const paper = currentTarget.ownerSVGElement?.getBoundingClientRect();
    if (paper && currentTarget.hasPointerCapture(pointerId))
      move(mark, fromMs + ((clientX - paper.left) / paper.width) * (toMs - fromMs));
  }
  function press(mark: Mark, at: number, event: KeyboardEvent): void {
    const direction = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!direction) return;
    event.preventDefault();
    move(mark, at + direction * STEP_MS * (event.shiftKey ? 5 : 1));
  }

  return (
    <Paper role="group" aria-label="Interval marks" width={(toMs - fromMs) / MS_PER_MM} height={HEIGHT}>
      {leads.map((lead) => (
        <Trace
          key={lead}
          {...{ waveform, lead }}
          fromSeconds={fromMs / 1000}
          seconds={(toMs - fromMs) / 1000}
          levelAt={first.onsetMs / 1000}
          at={[0, HEIGHT * 0.55]}
          mmPerSecond={1000 / MS_PER_MM}
          mmPerMillivolt={20}
          colour={leads.length > 1 ? '#111111a0' : undefined}
        />
      ))}
      {MARKS.map(([mark, name], index) => {
        const at = placeOf(marks, mark);
        return (
          at !== null && (
            <g
              key={mark}
              role="slider"
              tabIndex={0}
              aria-label={name}
              aria-valuemin={fromMs}
              aria-valuemax={toMs}
              aria-valuenow={at}
              transform={`translate(${(at - fromMs) / MS_PER_MM})`}
              style={{ cursor: 'ew-resize', touchAction: 'none', outlineWidth: 0.4 }}
              onPointerDown={({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId)}
              onPointerMove={(event) => drag(mark, event)}
              onKeyDown={(event) => press(mark, at, event)}
            >
              <rect x={-2} width={4} height={HEIGHT} fill="transparent" />
              <rect x={-0.12} y={3.5} width={0.24} height={HEIGHT - 7} fill={COLOUR} />
              <text y={index % 2 ? HEIGHT - 1 : 2.7} textAnchor="middle" fontSize={2.2} fontWeight={600} fill={COLOUR}>
                {name}
              </text>
            </g>
          )
        );
      })}
    </Paper>
  );
}
