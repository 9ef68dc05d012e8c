import { ActionIcon, Text } from '@mantine/core';
import { ChevronLeft, ChevronRight } from 'lucide-react';
import { type ReactNode, useEffect, useEffectEvent, useRef, useState } from 'react';
import { number } from '../ui/format';
import { IconButton } from './controls';

export interface Paging {
  cursor?: string;
  /** How many items come before this page. */
  skipped: number;
  /** Tells whether there was such a page. */
  turn: (by: number, nextCursor?: string | null) => boolean;
}

/** Starts again at the first page whenever `list` is another. */
export function usePaging(list: string, limit: number): Paging {
  const [turned, setTurned] = useState({ list, cursors: [] as string[] });
  if (turned.list !== list) setTurned({ list, cursors: [] });
  const cursors = turned.list === list ? turned.cursors : [];
  return {
    cursor: cursors.at(-1),
    skipped: cursors.length * limit,
    turn(by, nextCursor) {
      const next = by < 0 ? cursors.slice(0, -1) : nextCursor ? [...cursors, nextCursor] : cursors;
      setTurned({ list, cursors: next });
      return next.length !== cursors.length;
    },
  };
}

interface PagerProps {
  of: string;
  paging: Paging;
  query: { data?: { items: unknown[]; total: number; nextCursor: string | null }; isPlaceholderData: boolean };
}

export function Pager({ of, paging: { skipped, turn }, query: { data, isPlaceholderData } }: PagerProps): ReactNode {
  if (!data) return null;
  const { items, total, nextCursor } = data;
  return (
    <>
      <Text size="xs" c="dimmed" ml="auto" flex="none">
        {items.length < total && items.length > 0 && `${number(skipped + 1)}–${number(skipped + items.length)} of `}
        {number(total)}
      </Text>
      <ActionIcon.Group>
        <IconButton
          icon={ChevronLeft}
          label={`Previous page of ${of}`}
          disabled={skipped === 0}
          onClick={() => turn(-1)}
        />
        <IconButton
          icon={ChevronRight}
          label={`Next page of ${of}`}
          disabled={!nextCursor}
          onClick={() => isPlaceholderData || turn(1, nextCursor)}
        />
      </ActionIcon.Group>
    </>
  );
}

interface WalkOptions<Item> {
  /** Names the list and its page. The walk starts again in another. */
  list: string;
  items: Item[] | undefined;
  /** They are the last answer: to this list before an edit, or to another list. */
  isStale?: boolean;
  keyOf: (item: Item) => string | number;
  visit: (item: Item) => void;
  turn?: (by: number) => boolean;
  /** Whether to go on to the item that takes the place of one that an edit removed. */
  movesOn?: boolean;
}

export interface Walk<Item> {
  isCurrent: (item: Item) => boolean;
  choose: (item: Item, visit?: (item: Item) => void) => void;
  step: (by: number, visit?: (item: Item) => void) => void;
}

/** Goes through a list, from page to page, and keeps its place when an edit takes the current item away. */
export function useWalk<Item>({ list, items, isStale, keyOf, visit, turn, movesOn }: WalkOptions<Item>): Walk<Item> {
  const [walked, setWalked] = useState<{ list: string; key: string | number; index: number }>();
  const place = walked?.list === list ? walked : undefined;
  /** A step that waits for the list: to that end of a new page, or by that much in one that is still being read. */
  const owed = useRef<{ by: number; hasTurned: boolean; onChosen?: (item: Item) => void }>(undefined);
  const arrivedList = useRef<string>(undefined);
  const isCurrent = (item: Item): boolean => keyOf(item) === place?.key;

  function choose(item: Item, onChosen = visit): void {
    setWalked({ list, key: keyOf(item), index: Math.max(0, items?.indexOf(item) ?? 0) });
    onChosen(item);
  }
  function step(by: number, onChosen = visit): void {
    if (!items || (isStale && arrivedList.current !== list)) return void (owed.current ??= { by, hasTurned: false });
    const index = items.findIndex(isCurrent);
    const next = index >= 0 ? index + by : place ? place.index + Math.min(0, by) : 0;
    if (next >= 0 && next < items.length) choose(items[next], onChosen);
    else if (turn?.(by)) owed.current = { by, hasTurned: true, onChosen: onChosen === visit ? undefined : onChosen };
  }
  const arrive = useEffectEvent((arrived: Item[]) => {
    arrivedList.current = list;
    const debt = owed.current;
    owed.current = undefined;
    if (arrived.length === 0) return;
    if (debt?.hasTurned) choose(arrived[debt.by > 0 ? 0 : arrived.length - 1], debt.onChosen);
    else if (debt) step(debt.by);
    else if (movesOn && place && !arrived.some(isCurrent)) choose(arrived[Math.min(place.index, arrived.length - 1)]);
  });
  useEffect(() => {
    if (items && !isStale) arrive(items);
  }, [items, isStale, list]);
  return { isCurrent, choose, step };
}

/** A ref for the current item. It scrolls the item's own list, and never the page, which would take the trace away. */
export function keepInView(element: HTMLElement | null): void {
  const list = element?.closest('.room-scroll');
  if (!element || !list) return;
  const [item, frame] = [element.getBoundingClientRect(), list.getBoundingClientRect()];
  const top = frame.top + (list.querySelector('thead')?.clientHeight ?? 0);
  list.scrollTop += Math.min(item.top - top - 2, Math.max(0, item.bottom - frame.bottom + 2));
}
