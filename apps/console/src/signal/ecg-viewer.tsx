import { Group } from '@mantine/core';
import type { ReactNode } from 'react';
import { Aside, Panel } from '../ui/layout';
import { useSize } from '../ui/use-size';
import type { Timeline } from './timeline';
import { Trace } from './trace';
import { PageButtons, PaperControls, PositionSlider } from './trace-controls';
import type { Source } from './use-tiles';
import { moveByKey, useTrace } from './use-trace';

/** Every lead of a recording that has no beats to mark. */
export function EcgViewer({ timeline, ...source }: Source & { timeline: Timeline }): ReactNode {
  const { leads } = source.recording;
  const [frame, { width }] = useSize();
  const view = useTrace(source, leads, width);
  return (
    <Panel title="ECG" actions={<PaperControls view={view} tools={['scroll', 'calipers']} />}>
      <Group gap="xs" wrap="nowrap">
        <PageButtons view={view} />
        <PositionSlider view={view} />
        <Aside>{timeline.moment(view.fromSeconds)}</Aside>
      </Group>
      <div ref={frame} onKeyDown={(event) => moveByKey(view, event.key) && event.preventDefault()}>
        <Trace view={view} timeline={timeline} leadMm={leads.length > 4 ? 20 : 25} />
      </div>
    </Panel>
  );
}
