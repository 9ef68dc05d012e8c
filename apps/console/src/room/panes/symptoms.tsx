import type { Schemas } from '@beatbox/client';
import { type ReactNode, useMemo } from 'react';
import { counted, number } from '../../ui/format';
import { Aside } from '../../ui/layout';
import { Empty } from '../../ui/states';
import { useRoom } from '../context';
import { KeyButton } from '../controls';
import { askForSymptom } from '../dialogs';
import { useCommands } from '../shortcuts';
import { kindName } from '../vocabulary';
import { useWalk } from '../walk';
import { WalkedRows } from './list';

function rhythmNear({ events, unreadablePercent }: Schemas['HolterSymptom']): string {
  const unreadable = unreadablePercent > 0 ? [`${number(unreadablePercent, 1)}% unreadable`] : [];
  return [...events.map(kindName), ...unreadable].join(', ') || 'No events';
}

export function Symptoms(): ReactNode {
  const room = useRoom();
  const { findings, selection, focus, timeline, canEdit, show } = room;
  const symptoms = useMemo(() => findings.symptoms ?? [], [findings]);
  const walk = useWalk({
    list: 'symptoms',
    items: symptoms,
    keyOf: ({ seconds, text }) => `${seconds} ${text}`,
    visit: ({ seconds }) => show(seconds, { type: 'symptom', seconds }),
  });
  useCommands(room.keyboard, { step: (by) => walk.step(by) });
  return (
    <div className="room-column">
      <div className="room-row">
        {canEdit && (
          <KeyButton label="Add a diary entry" command="symptom" onClick={() => askForSymptom(room, focus.seconds)} />
        )}
        {!!findings.symptomsLeftOut && (
          <Aside>The recorder has {counted(findings.symptomsLeftOut, 'more mark')} than can be listed.</Aside>
        )}
      </div>
      <WalkedRows
        rows={symptoms}
        walk={walk}
        isSelected={({ seconds }) => selection?.type === 'symptom' && selection.seconds === seconds}
        empty={
          <Empty
            title="No symptoms"
            hint="Diary entries and presses of the recorder's button go on the report's first page."
          />
        }
        columns={[
          { title: 'Time', tight: true, cell: ({ seconds }) => timeline.dayAndClock(seconds) },
          { title: 'Symptom', cell: ({ text }) => text },
          { title: 'From', tight: true, cell: ({ source }) => (source === 'diary' ? 'Diary' : 'Button') },
          { title: 'Rhythm within 45 s', cell: rhythmNear },
          {
            title: 'Rate',
            align: 'right',
            tight: true,
            cell: ({ heartRate }) => (heartRate ? `${number(heartRate.min)} to ${number(heartRate.max)}` : '–'),
          },
        ]}
      />
    </div>
  );
}
