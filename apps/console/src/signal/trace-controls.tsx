import { ActionIcon, SegmentedControl, Select, Slider } from '@mantine/core';
import { ChevronLeft, ChevronRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { choices } from '../ui/format';
import type { Scale } from './paper';
import { GAINS, SPEEDS, type Tool, type TraceView } from './use-trace';

export function PageButtons({ view: { fromSeconds, span, last, moveTo } }: { view: TraceView }): ReactNode {
  return (
    <ActionIcon.Group>
      <ActionIcon
        variant="default"
        size={30}
        aria-label="Earlier"
        disabled={fromSeconds === 0}
        onClick={() => moveTo(fromSeconds - span)}
      >
        <ChevronLeft size={16} />
      </ActionIcon>
      <ActionIcon
        variant="default"
        size={30}
        aria-label="Later"
        disabled={fromSeconds === last}
        onClick={() => moveTo(fromSeconds + span)}
      >
        <ChevronRight size={16} />
      </ActionIcon>
    </ActionIcon.Group>
  );
}

export function PositionSlider({ view: { fromSeconds, last, moveTo } }: { view: TraceView }): ReactNode {
  return (
    <Slider
      flex={1}
      size="sm"
      thumbLabel="Position in the recording"
      label={null}
      max={Math.max(last, 0.1)}
      step={0.1}
      disabled={last === 0}
      value={fromSeconds}
      onChange={moveTo}
    />
  );
}

export function PaperControls({ view, tools }: { view: TraceView; tools: Tool[] }): ReactNode {
  const { scale, setScale } = view;
  const scaleSelect = (label: string, name: keyof Scale, unit: string, values: number[]): ReactNode => (
    <Select
      aria-label={label}
      size="xs"
      w={102}
      allowDeselect={false}
      withCheckIcon={false}
      data={values.map((value) => ({ value: String(value), label: `${value} ${unit}` }))}
      value={String(scale[name])}
      onChange={(value) => setScale({ ...scale, [name]: Number(value) })}
    />
  );
  return (
    <>
      <SegmentedControl
        aria-label="Dragging"
        size="xs"
        value={view.tool}
        onChange={view.setTool}
        data={choices(tools)}
      />
      {scaleSelect('Paper speed', 'mmPerSecond', 'mm/s', SPEEDS)}
      {scaleSelect('Gain', 'mmPerMillivolt', 'mm/mV', GAINS)}
    </>
  );
}
