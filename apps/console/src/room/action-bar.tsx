import { ActionIcon, Text } from '@mantine/core';
import { Redo2, Undo2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { allows } from '../procedures/vocabulary';
import type { Span } from '../signal/paper';
import { words } from '../ui/format';
import { type Room, useRhythms, useRoom } from './context';
import { IconButton, KeyButton } from './controls';
import { askAboutCritical, askForRhythm, askForSymptom } from './dialogs';
import { after, describeSelection, type Offer, offersFor, type Selection, spanOf } from './selection';
import { type CommandName, useCommands } from './shortcuts';
import { addStrip, removeStrip } from './strip-edits';
import { CLASSES, describeEdit, isCritical, type RhythmSpan, type StripChoice } from './vocabulary';

interface Action {
  command: CommandName;
  label: string;
  run: () => void;
}

/** With nothing selected, a rhythm's dialog starts with this much. */
const FIRST_STRETCH_SECONDS = 10;

function stripOf(selection: Selection | undefined, at: number): StripChoice {
  if (selection?.type === 'event') return { kind: selection.event.kind, seconds: selection.event.seconds };
  if (selection?.type === 'symptom') return { kind: 'symptom', seconds: selection.seconds };
  if (selection?.type === 'stretch')
    return { kind: 'chosen', seconds: Math.round(50 * (selection.fromSeconds + selection.toSeconds)) / 100 };
  return { kind: 'chosen', seconds: at };
}

/** An episode's length leaves out what was unreadable in it, so its own stretch tells where it ends. */
function stretchOf({ selection, findings }: Room, rhythms: RhythmSpan[], at: number): Span {
  const span = spanOf(selection);
  if (selection?.type === 'stretch' && span) return span;
  const own = rhythms.findLast(({ fromSeconds, toSeconds }) =>
    span ? fromSeconds === span.fromSeconds : fromSeconds <= at && at < toSeconds,
  );
  if (span && !own && span.toSeconds > span.fromSeconds) return span;
  return own ?? { fromSeconds: at, toSeconds: Math.min(findings.durationSeconds, at + FIRST_STRETCH_SECONDS) };
}

/** A slip of one key must not clear a finding that could be lethal. */
function take({ findings, timeline, send, change }: Room, selection: Selection, offer: Offer): void {
  const make = (): void => {
    send(offer.edit);
    change({ selection: after(selection, offer), ...(offer.command === 'group' && { pane: 'Templates' }) });
  };
  if (selection.type === 'event' && isCritical(selection.event, findings))
    askAboutCritical(describeEdit(offer.edit, timeline), make);
  else make();
}

function actionsFor(room: Room, rhythms: RhythmSpan[], at: number): Action[] {
  const { id, selection, send, change } = room;
  if (selection?.type === 'strip') {
    const run = (): void => {
      send(removeStrip(id, selection.strip));
      change({ selection: undefined });
    };
    return [{ command: 'remove', label: 'Remove', run }];
  }
  const edits = selection
    ? offersFor(selection).map((offer) => ({ ...offer, run: () => take(room, selection, offer) }))
    : [];
  if (selection?.type === 'group') return edits;
  return [
    ...edits,
    { command: 'rhythm', label: 'Rhythm', run: () => askForRhythm(room, stretchOf(room, rhythms, at)) },
    { command: 'strip', label: 'Strip', run: () => send(addStrip(id, stripOf(selection, at))) },
  ];
}

/** Names the selection, and offers all that can be done to it, each with its key. */
export function ActionBar({ at }: { at: number }): ReactNode {
  const room = useRoom();
  const { report, selection, mark, timeline, canEdit, send } = room;
  const { data: rhythms = [] } = useRhythms();
  const actions = canEdit ? actionsFor(room, rhythms, at) : [];
  const step = (name: 'undo' | 'redo') => (): void =>
    send({ what: words(name), step: name, describe: (edit) => describeEdit(edit, timeline) });
  useCommands(
    room.keyboard,
    {
      ...Object.fromEntries(actions.map(({ command, run }) => [command, run])),
      ...(canEdit && { undo: step('undo'), redo: step('redo'), symptom: () => askForSymptom(room, at) }),
    },
    false,
  );
  const idle = canEdit ? 'Select a beat, a stretch, a template or an event' : 'These findings are read only';
  const name =
    mark !== undefined
      ? `From ${timeline.clock(mark)}: move to the end and press ]`
      : selection && describeSelection(selection, timeline);
  return (
    <div className="room-row" role="group" aria-label="Selection">
      <Text
        size="xs"
        fw={name ? 600 : 400}
        c={name ? undefined : 'dimmed'}
        title={name}
        flex="1 1 120px"
        lineClamp={2}
        lh={1.2}
        aria-live="polite"
      >
        {name ?? idle}
      </Text>
      {actions.map(({ command, label, run }) => (
        <KeyButton
          key={command}
          command={command}
          label={label}
          isBare={CLASSES.some((one) => one === command)}
          onClick={run}
        />
      ))}
      {canEdit && (
        <ActionIcon.Group>
          <IconButton
            icon={Undo2}
            label="Undo"
            command="undo"
            disabled={!allows(report, 'undo-edit')}
            onClick={step('undo')}
          />
          <IconButton
            icon={Redo2}
            label="Redo"
            command="redo"
            disabled={!allows(report, 'redo-edit')}
            onClick={step('redo')}
          />
        </ActionIcon.Group>
      )}
    </div>
  );
}
