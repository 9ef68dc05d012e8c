import { Tabs } from '@mantine/core';
import { type ComponentType, type ReactNode, useEffect, useLayoutEffect, useState } from 'react';
import { allows } from '../procedures/vocabulary';
import { useSession } from '../session/session';
import { MOST_LEADS, type Pane, PANES, type Place, type Room, RoomContext, type Study } from './context';
import { queueFor } from './edit-queue';
import { Desk } from './desk';
import { EditLog } from './panes/edit-log';
import { Events } from './panes/events';
import { Intervals } from './panes/intervals';
import { Pages } from './panes/pages';
import { Strips } from './panes/strips';
import { Summary } from './panes/summary';
import { criticalEvents } from './panes/summary-notes';
import { Symptoms } from './panes/symptoms';
import { Templates } from './panes/templates';
import { showsOnTrace } from './selection';
import { Keyboard } from './shortcuts';
import { describeEdit } from './vocabulary';
import './room.css';

const VIEWS: Record<Pane, ComponentType> = {
  Summary,
  Templates,
  Intervals,
  Events,
  Pages,
  Strips,
  Symptoms,
  Edits: EditLog,
};

function firstPlace({ findings, recording: { leads } }: Study): Place {
  const usual = leads.filter((lead) => ['II', 'V1', 'V5'].includes(lead));
  return {
    pane: 'Summary',
    focus: { seconds: criticalEvents(findings).at(0)?.event.seconds ?? 0 },
    leads: leads.length > MOST_LEADS && usual.length > 1 ? usual : leads.slice(0, MOST_LEADS),
    filter: {},
    isFull: false,
  };
}

/** Single keys make edits, so they act only while the focus is in the room, or was there until its element went. */
function useKeyboard(element: HTMLElement | null): Keyboard {
  const [keyboard] = useState(() => new Keyboard());
  useEffect(() => {
    if (!element) return undefined;
    if (document.activeElement === document.body) element.focus({ preventScroll: true });
    let isHere = element.contains(document.activeElement);
    const follow = ({ target }: Event): void => void (isHere = element.contains(target as Node));
    const stop = new AbortController();
    document.addEventListener('focusin', follow, stop);
    document.addEventListener('pointerdown', follow, stop);
    document.addEventListener('keydown', (event) => isHere && keyboard.press(event), stop);
    return () => stop.abort();
  }, [element, keyboard]);
  return keyboard;
}

export default function ReadingRoom(study: Study): ReactNode {
  const { id, report, signed, timeline, findings } = study;
  const [element, setElement] = useState<HTMLElement | null>(null);
  const [place, setPlace] = useState(() => firstPlace(study));
  const [opened, setOpened] = useState<string[]>([]);
  if (!opened.includes(place.pane)) setOpened([...opened, place.pane]);
  // It ends with the window, however many notices lie above it.
  useLayoutEffect(() => {
    if (element && !place.isFull)
      element.style.setProperty('--above', `${element.getBoundingClientRect().top + scrollY}px`);
  });
  const queue = queueFor(id, useSession().me.id);
  const change = (next: Partial<Place>): void => setPlace((now) => ({ ...now, ...next }));
  const room: Room = {
    ...study,
    ...place,
    canEdit: !signed && allows(report, 'edit-findings'),
    keyboard: useKeyboard(element),
    change,
    open: (pane) => change({ pane, selection: showsOnTrace(place.selection) ? place.selection : undefined }),
    show: (seconds, selection) => change({ focus: { seconds }, selection }),
    send: (asked) =>
      queue.add('op' in asked ? { what: describeEdit(asked, timeline), edit: asked } : asked, report.version),
    takeFocus: () => element?.focus({ preventScroll: true }),
  };
  const counts: Partial<Record<Pane, number>> = {
    Symptoms: findings.symptoms?.length,
    Edits: signed ? 0 : report.editCount,
  };

  return (
    <RoomContext value={room}>
      <section
        ref={setElement}
        className="room"
        aria-label="Reading room"
        tabIndex={-1}
        data-full={place.isFull || undefined}
      >
        <Desk queue={queue} />
        <Tabs className="room-tabs" value={place.pane} onChange={(pane) => room.open(pane as Pane)}>
          <Tabs.List>
            {PANES.map((pane, index) => (
              <Tabs.Tab key={pane} value={pane} aria-keyshortcuts={String(index + 1)}>
                {pane} {!!counts[pane] && <span className="tag">{counts[pane]}</span>}
              </Tabs.Tab>
            ))}
          </Tabs.List>
          {Object.entries(VIEWS).map(([pane, View]) => (
            <Tabs.Panel key={pane} value={pane}>
              {opened.includes(pane) && <View />}
            </Tabs.Panel>
          ))}
        </Tabs>
      </section>
    </RoomContext>
  );
}
