import type { Schemas } from '@beatbox/client';
import { ActionIcon, Text, TextInput } from '@mantine/core';
import { useInViewport } from '@mantine/hooks';
import { useQuery } from '@tanstack/react-query';
import { ArrowDown, ArrowUp, X } from 'lucide-react';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { waveformQuery } from '../../signal/use-tiles';
import { number } from '../../ui/format';
import { Aside } from '../../ui/layout';
import { Empty, Loaded } from '../../ui/states';
import { useRoom, useStudy } from '../context';
import { IconButton, KeyButton } from '../controls';
import { useCommands } from '../shortcuts';
import { captionStrip, isSameStrip, LONGEST_CAPTION, moveStrip, removeStrip } from '../strip-edits';
import { kindName } from '../vocabulary';
import { keepInView, useWalk } from '../walk';
import { BeatPicture, rowFor } from './beat-picture';

type Strip = Schemas['ReportStrip'];

const keyOf = ({ kind, seconds }: Strip): string => `${kind} ${seconds}`;

export function Strips(): ReactNode {
  const { canEdit, keyboard, send, show } = useRoom();
  const query = useStudy('/procedures/{id}/strips', {});

  const walk = useWalk({
    list: 'strips',
    items: query.data?.items,
    keyOf,
    visit: (strip) => show(strip.seconds, { type: 'strip', strip }),
  });
  useCommands(keyboard, { step: (by) => walk.step(by) });
  return (
    <Loaded query={query}>
      {({ chosen, items }) => (
        <div className="room-column" aria-busy={query.isPlaceholderData}>
          <div className="room-row">
            <Text size="xs" c="dimmed" flex={1}>
              {chosen
                ? 'These were chosen by hand, so a new finding adds none.'
                : 'These are the defaults, the most serious first.'}{' '}
              {canEdit && 'C adds the selected event, or the place of the cursor.'}
            </Text>
            {canEdit && chosen && (
              <KeyButton label="Restore the defaults" onClick={() => send({ op: 'set-strips', strips: null })} />
            )}
          </div>
          {items.length === 0 && <Empty title="The report has no strips" />}
          <ol className="room-scroll strip-list" aria-label="Strips">
            {items.map((strip, index) => (
              <Row
                key={keyOf(strip)}
                strip={strip}
                index={index}
                isLast={index === items.length - 1}
                choose={() => walk.choose(strip)}
              />
            ))}
          </ol>
        </div>
      )}
    </Loaded>
  );
}

interface RowProps {
  strip: Strip;
  index: number;
  isLast: boolean;

  choose: () => void;
}

function Row({ strip, index, isLast, choose }: RowProps): ReactNode {
  const room = useRoom();
  const { id, leads, selection, timeline, canEdit, send, takeFocus } = room;
  const { kind, seconds, fromSeconds, toSeconds, heartRate, caption = '' } = strip;
  const { ref, inViewport } = useInViewport<HTMLButtonElement>();
  const waveform = useQuery({
    ...waveformQuery(room, leads.slice(0, 1), fromSeconds, toSeconds - fromSeconds, 125),
    enabled: inViewport,
  });
  const field = useRef<HTMLInputElement>(null);
  const [typed, setTyped] = useState<string>();

  const isSelected = selection?.type === 'strip' && isSameStrip(selection.strip, strip);
  const item = useRef<HTMLLIElement>(null);
  useEffect(() => {
    if (isSelected) keepInView(item.current);
  }, [isSelected, index]);
  const move = (by: number): void => send(moveStrip(id, strip, by));
  useCommands(room.keyboard, isSelected && canEdit ? { reorder: move, caption: () => field.current?.focus() } : {});
  function commit(): void {
    if (typed !== undefined && typed.trim() !== caption) send(captionStrip(id, strip, typed.trim()));
    setTyped(undefined);
  }

  const name = `strip ${index + 1}`;
  return (
    <li ref={item} aria-current={isSelected}>
      <button
        ref={ref}
        type="button"
        className="card"
        aria-label={`Show ${name}`}
        aria-pressed={isSelected}
        aria-busy={waveform.isLoading}
        onClick={choose}
      >
        <BeatPicture
          traces={waveform.data}
          microvoltsPerLead={rowFor(waveform.data && [waveform.data])}
          colour="#17242b"
        />
      </button>
      <div>
        <Aside>
          <b>
            {index + 1}. {kindName(kind)}
          </b>{' '}
          · {timeline.dayAndClock(seconds)}
          {heartRate !== null && ` · ${number(heartRate)} bpm`}
        </Aside>
        {canEdit ? (
          <TextInput
            ref={field}
            aria-label={`Caption of ${name}`}
            placeholder="Caption"
            size="xs"
            maxLength={LONGEST_CAPTION}
            value={typed ?? caption}
            onChange={({ target }) => setTyped(target.value.slice(0, LONGEST_CAPTION))}
            onBlur={commit}
            onKeyDown={({ key }) => ['Enter', 'Escape'].includes(key) && takeFocus()}
          />
        ) : (
          <Text className="typed">{caption}</Text>
        )}
      </div>
      {canEdit && (
        <ActionIcon.Group>
          <IconButton icon={ArrowUp} label={`Move ${name} up`} disabled={index === 0} onClick={() => move(-1)} />
          <IconButton icon={ArrowDown} label={`Move ${name} down`} disabled={isLast} onClick={() => move(1)} />
          <IconButton icon={X} label={`Remove ${name}`} onClick={() => send(removeStrip(id, strip))} />
        </ActionIcon.Group>
      )}
    </li>
  );
}
