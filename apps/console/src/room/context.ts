import type { Options, Reply, Schemas } from '@beatbox/client';
import { keepPreviousData, useQuery, type UseQueryResult } from '@tanstack/react-query';
import { createContext, use } from 'react';
import { api } from '../api/client';
import type { Report } from '../report/report-query';
import type { Timeline } from '../signal/timeline';
import type { Source } from '../signal/use-tiles';
import type { Focus } from '../signal/use-trace';
import type { Intent } from './edit-queue';
import type { Selection } from './selection';
import type { Keyboard } from './shortcuts';
import type { Edit, Filter, Findings, HolterEvent } from './vocabulary';

export const PANES = ['Summary', 'Templates', 'Intervals', 'Events', 'Pages', 'Strips', 'Symptoms', 'Edits'] as const;
export type Pane = (typeof PANES)[number];

/** Of a recording with more, as many as leave room for the tabs. */
export const MOST_LEADS = 3;

/** What a person has chosen to look at. */
export interface Place {
  pane: Pane;
  /** The cursor. */
  focus: Focus;
  selection?: Selection;
  /** Where a stretch starts, until its end is marked too. */
  mark?: number;
  leads: string[];
  /** Of the Intervals tab. */
  filter: Filter;
  /** Of the Events tab. */
  kind?: HolterEvent['kind'];
  isFull: boolean;
}

export interface Study extends Source {
  report: Report;
  findings: Findings;
  /** The signed version that is shown, if it is an earlier one. */
  signed?: number;
  timeline: Timeline;
}

export interface Room extends Study, Place {
  canEdit: boolean;
  keyboard: Keyboard;
  change: (change: Partial<Place>) => void;
  /** Lets go of a selection that only the last tab showed, so that no key acts on what is out of sight. */
  open: (pane: Pane) => void;
  /** Moves the trace and the cursor to a moment, and selects something there or nothing. */
  show: (seconds: number, selection?: Selection) => void;
  send: (intent: Intent | Edit) => void;
  /** Takes the focus from a field, so that the keys work again. */
  takeFocus: () => void;
}

export const RoomContext = createContext<Room | null>(null);

export function useRoom(): Room {
  const room = use(RoomContext);
  if (!room) throw new Error('This belongs inside the reading room.');
  return room;
}

type Studied = 'beats' | 'holter-events' | 'matching-beats' | 'intervals' | 'strips';
type StudyPath = `/procedures/{id}/${Studied}`;
type QueryOf<Path> = Options<'get', Path> extends { query?: infer Query } ? Query : never;

/** One answer for each version of the procedure. The last one stays on the screen until the next arrives. */
function useVersioned<Data>(
  key: unknown[],
  read: (id: string, version?: number) => Promise<Data>,
): UseQueryResult<Data> {
  const { id, report, signed } = useRoom();
  return useQuery({
    queryKey: ['study', id, signed ? `signed ${signed}` : report.version, ...key],
    queryFn: () => read(id, signed),
    staleTime: 'static',
    gcTime: 30_000,
    placeholderData: keepPreviousData,
  });
}

/** Reads the study as the edits have left it, or as the version on the screen was signed. */
export function useStudy<Path extends StudyPath>(
  path: Path,
  query: QueryOf<Path> & object,
): UseQueryResult<Reply<'get', Path>> {
  // The compiler cannot follow a path that is a parameter to its reply.
  const get = api.get.bind(api) as (path: string, options: object) => Promise<unknown>;
  const read = (id: string, version?: number): Promise<unknown> =>
    get(path, { path: { id }, query: { ...query, version } });
  return useVersioned([path, query], read) as UseQueryResult<Reply<'get', Path>>;
}

export function useRhythms(): UseQueryResult<Schemas['RhythmSpan'][]> {
  return useVersioned(['rhythms'], (id, version) =>
    Array.fromAsync(api.list('/procedures/{id}/rhythms', { path: { id }, query: { limit: 5000, version } })),
  );
}

export function useTemplates(): UseQueryResult<Schemas['Template'][]> {
  return useVersioned(['templates'], (id, version) =>
    Array.fromAsync(api.list('/procedures/{id}/templates', { path: { id }, query: { limit: 1000, version } })),
  );
}
