import type { Reply } from '@beatbox/client';
import type { UseQueryResult } from '@tanstack/react-query';
import { type ReactNode, type SVGProps, useId } from 'react';
import { useGet } from '../api/queries';
import type { Report } from '../report/report-query';

export type Waveform = Reply<'get', '/procedures/{id}/waveform'>;

export const THREE_BY_FOUR = [
  ['I', 'aVR', 'V1', 'V4'],
  ['II', 'aVL', 'V2', 'V5'],
  ['III', 'aVF', 'V3', 'V6'],
];
export const PAGE_SECONDS = 10;
export const INK = '#111';

/** The seconds that were measured, of the standard leads where there are some, and else of the first twelve. */
export function useTracing({ id, hasWaveform }: Report, { leads }: { leads: string[] }): UseQueryResult<Waveform> {
  const standard = leads.filter((name) => THREE_BY_FOUR.flat().includes(name));
  const query = {
    seconds: PAGE_SECONDS,
    pointsPerSecond: 500,
    leads: standard.length >= 3 ? standard : leads.slice(0, 12),
  };
  return useGet('/procedures/{id}/waveform', { path: { id }, query }, { enabled: hasWaveform === true });
}

/** ECG paper, on which a unit is a millimetre. It stretches to its column, so the squares give the scale. */
export function Paper({
  width,
  height,
  children,
  ...props
}: SVGProps<SVGSVGElement> & { width: number; height: number }): ReactNode {
  const grid = useId();
  return (
    <svg
      viewBox={`0 0 ${width} ${height}`}
      style={{ display: 'block', width: '100%', borderRadius: 4, userSelect: 'none' }}
      {...props}
    >
      <pattern id={grid} width={5} height={5} patternUnits="userSpaceOnUse">
        <rect width={5} height={5} fill="#fffafa" />
        <path d="M1 0v5M2 0v5M3 0v5M4 0v5M0 1h5M0 2h5M0 3h5M0 4h5" stroke="#fae4e4" strokeWidth={0.12} />
        <path d="M0 0h5v5h-5z" fill="none" stroke="#efbcbc" strokeWidth={0.2} />
      </pattern>
      <rect width={width} height={height} fill={`url(#${grid})`} />
      {children}
    </svg>
  );
}

interface TraceProps {
  waveform: Waveform;
  lead: string;
  fromSeconds: number;
  seconds: number;
  /** Where the trace starts, and its baseline. */
  at: [x: number, y: number];
  /** The moment whose level is the baseline. By default it is the median level. */
  levelAt?: number;
  mmPerSecond?: number;
  mmPerMillivolt?: number;
  colour?: string;
}

export function Trace({
  waveform,
  lead,
  fromSeconds,
  seconds,
  at: [x, y],
  levelAt,
  mmPerSecond = 25,
  mmPerMillivolt = 10,
  colour = INK,
}: TraceProps): ReactNode {
  const { pointsPerSecond } = waveform;
  const all = waveform.leads.find(({ name }) => name === lead)?.microvolts ?? [];
  const part = (from: number, length: number): (number | null)[] =>
    Array.from(
      { length: Math.round(length * pointsPerSecond) },
      (_, index) => all[Math.round(from * pointsPerSecond) + index] ?? null,
    );
  const values = part(fromSeconds, seconds);
  const levels = (levelAt === undefined ? values : part(levelAt - 0.02, 0.02)).filter((value) => value !== null);
  const level = levels.sort((a, b) => a - b).at(levels.length >> 1) ?? 0;
  const steps = values.map((value, index) => {
    if (value === null) return '';
    const point = [x + (index / pointsPerSecond) * mmPerSecond, y - ((value - level) / 1000) * mmPerMillivolt];
    return `${values[index - 1] == null ? 'M' : 'L'}${point.map((mm) => mm.toFixed(2)).join(' ')}`;
  });
  return (
    <path
      d={steps.join('')}
      fill="none"
      stroke={colour}
      strokeWidth={1.1}
      strokeLinejoin="round"
      vectorEffect="non-scaling-stroke"
    />
  );
}

export function Label({ at: [x, y], children }: { at: [number, number]; children: string }): ReactNode {
  return (
    <text
      x={x}
      y={y}
      fontSize={3.6}
      fontWeight={700}
      fill="#0a4651"
      stroke="#fffafa"
      strokeWidth={0.8}
      paintOrder="stroke"
    >
      {children}
    </text>
  );
}
