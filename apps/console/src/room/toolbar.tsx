import { ActionIcon, Anchor, Menu, Text } from '@mantine/core';
import { Check, Download, Keyboard, Maximize2, Minimize2, Rows3 } from 'lucide-react';
import type { ReactNode } from 'react';
import { download } from '../api/queries';
import { PageButtons, PaperControls } from '../signal/trace-controls';
import type { TraceView } from '../signal/use-trace';
import { openDialog } from '../ui/form';
import { listedName } from '../ui/format';
import { Tag } from '../ui/layout';
import { MOST_LEADS, useRoom } from './context';
import { IconButton } from './controls';
import { askForTime } from './dialogs';
import { ShortcutSheet } from './shortcut-sheet';
import { useCommands } from './shortcuts';

export function Toolbar({ view, at }: { view: TraceView; at: number }): ReactNode {
  const room = useRoom();
  const { id, signed, report, timeline, isFull, change } = room;
  const commands = {
    time: () => askForTime(room, at),
    full: () => change({ isFull: !isFull }),
    help: () => openDialog('Keyboard shortcuts', <ShortcutSheet />, 'xl'),
  };
  useCommands(room.keyboard, commands, false);
  return (
    <div className="room-row">
      {isFull && (
        <Text fw={600} truncate mr="xs">
          {listedName(report.patient)} · MRN {report.patient.mrn} {signed && <Tag tone="amber">Version {signed}</Tag>}
        </Text>
      )}
      <PageButtons view={view} />
      <Anchor
        component="button"
        fz="xs"
        fw={600}
        mr="auto"
        title={`${timeline.moment(view.fromSeconds)}. Go to a time (T)`}
        onClick={commands.time}
      >
        {timeline.dayAndClock(view.fromSeconds)}
      </Anchor>
      <PaperControls view={view} tools={['scroll', 'select', 'calipers']} />
      <ActionIcon.Group>
        {room.recording.leads.length > 1 && <Leads />}
        <IconButton
          icon={Download}
          label="Download the beats as WFDB annotations"
          onClick={() => void download('/procedures/{id}/beats.atr', { path: { id }, query: { version: signed } })}
        />
        <IconButton icon={Keyboard} label="Keyboard shortcuts" command="help" onClick={commands.help} />
        <IconButton
          icon={isFull ? Minimize2 : Maximize2}
          label={isFull ? 'Back to the report' : 'Fill the window'}
          command="full"
          onClick={commands.full}
        />
      </ActionIcon.Group>
    </div>
  );
}

function Leads(): ReactNode {
  const { recording, leads, change } = useRoom();
  function toggle(lead: string): void {
    const next = leads.includes(lead)
      ? leads.filter((other) => other !== lead)
      : [...leads.slice(1 - MOST_LEADS), lead];
    if (next.length > 0) change({ leads: recording.leads.filter((one) => next.includes(one)) });
  }
  return (
    <Menu shadow="md" closeOnItemClick={false}>
      <Menu.Target>
        <ActionIcon variant="default" size={30} aria-label="Leads" title="Leads">
          <Rows3 size={16} />
        </ActionIcon>
      </Menu.Target>
      <Menu.Dropdown>
        <Menu.Label>Show up to {MOST_LEADS} leads</Menu.Label>
        {recording.leads.map((lead) => (
          <Menu.Item
            key={lead}
            rightSection={leads.includes(lead) && <Check size={14} aria-label="shown" />}
            onClick={() => toggle(lead)}
          >
            {lead}
          </Menu.Item>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}
