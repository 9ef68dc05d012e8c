import { Group } from '@mantine/core';
import type { KeyboardEvent, ReactNode } from 'react';
import { Aside, Panel } from '../ui/layout';
import { useSize } from '../ui/use-size';
import { closeCalipers, measureByKey, openCalipers } from './calipers';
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
  function obey({ key, shiftKey, ctrlKey, metaKey, altKey }: KeyboardEvent): boolean {
    if (ctrlKey || metaKey || altKey) return false;
    const name = key.length === 1 ? key.toUpperCase() : `${shiftKey ? 'Shift+' : ''}${key}`;
    if (view.calipers && ['M', 'Escape'].includes(name)) closeCalipers(view);
    else if (name === 'M') openCalipers(view, view.fromSeconds + view.span / 3);
    else return measureByKey(view, name) || moveByKey(view, key);
    return true;
  }
  return (
    <Panel title="ECG" actions={<PaperControls view={view} tools={['scroll', 'calipers']} />}>
      <Group gap="xs" wrap="nowrap">
        <PageButtons view={view} />
        <PositionSlider view={view} />
        <Aside>{timeline.moment(view.fromSeconds)}</Aside>
      </Group>
      <div ref={frame} onKeyDown={(event) => obey(event) && event.preventDefault()}>
        <Trace view={view} timeline={timeline} leadMm={leads.length > 4 ? 20 : 25} />
      </div>
    </Panel>
  );
}
