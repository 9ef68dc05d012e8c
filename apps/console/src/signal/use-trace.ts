import { useThrottledValue } from '@mantine/hooks';
import { useState } from 'react';
import type { Calipers } from './calipers';
import { PIXELS_PER_MM, type Scale } from './paper';
import { type Source, useTiles } from './use-tiles';

export type Tool = 'scroll' | 'select' | 'calipers';

export const SPEEDS = [12.5, 25, 50];
export const GAINS = [5, 10, 20];

/** The trace moves to it whenever it is a new object. With `ifHidden`, only if that moment is out of view. */
export interface Focus {
  seconds: number;
  ifHidden?: boolean;
}

export interface TraceView extends ReturnType<typeof useTiles> {
  width: number;
  fromSeconds: number;
  /** Follows `fromSeconds` a few times a second, for what must be fetched. */
  settled: number;
  span: number;
  /** The latest that `fromSeconds` can be. */
  last: number;
  moveTo: (seconds: number) => void;
  leadCount: number;
  scale: Scale;
  setScale: (scale: Scale) => void;
  tool: Tool;
  setTool: (tool: Tool) => void;
  /** While they are the tool, and until the scale changes. */
  calipers?: Calipers;
  setCalipers: (calipers?: Calipers) => void;
}

/** This near to an edge, a beat's waves are cut off. */
const EDGE_SECONDS = 0.5;

/** Where a trace of this width is in its recording, and the samples for it. */
export function useTrace(source: Source, leads: string[], width: number, focus?: Focus): TraceView {
  const [scale, setScale] = useState<Scale>({ mmPerSecond: 25, mmPerMillivolt: 10 });
  const [tool, setTool] = useState<Tool>('scroll');
  const [measured, setMeasured] = useState<{ points?: Calipers; scale: Scale }>();
  const [moved, setMoved] = useState<{ seconds: number; since?: Focus }>({ seconds: 0 });

  const span = width / PIXELS_PER_MM / scale.mmPerSecond;
  const last = Math.max(0, (source.recording.durationSeconds ?? 0) - span);
  const within = (seconds: number): number => Math.min(last, Math.max(0, seconds));
  const fromSeconds = within(moved.seconds);
  if (focus && focus !== moved.since && width > 0) {
    const isInView = Math.abs(focus.seconds - fromSeconds - span / 2) < span / 2 - EDGE_SECONDS;
    setMoved({ seconds: focus.ifHidden && isInView ? fromSeconds : within(focus.seconds - span / 3), since: focus });
  }
  // Dragging the slider across a day would otherwise ask for every stretch that it passes.
  const settled = useThrottledValue(fromSeconds, 200);
  const { tiles, isLoading, error } = useTiles(source, leads, settled, settled + span);
  return {
    ...{ width, fromSeconds, settled, span, last, scale, setScale, tool, setTool, tiles, error },
    isLoading: isLoading || Math.abs(settled - fromSeconds) > span / 2,
    leadCount: leads.length,
    calipers: measured?.scale === scale && tool === 'calipers' ? measured.points : undefined,
    setCalipers: (points) => setMeasured({ points, scale }),
    moveTo: (seconds) => setMoved({ seconds: within(seconds), since: focus }),
  };
}

/** Moves the trace as a key asks, and tells whether it was one that does. */
export function moveByKey({ fromSeconds, span, moveTo }: TraceView, key: string): boolean {
  const steps: Record<string, number | undefined> = {
    ArrowLeft: -1,
    ArrowRight: 1,
    PageUp: -span,
    PageDown: span,
    Home: -Infinity,
    End: Infinity,
  };
  const step = steps[key];
  if (step !== undefined) moveTo(fromSeconds + step);
  return step !== undefined;
}
