import { useQueries } from '@tanstack/react-query';
import { api } from '../api/client';
import type { Procedure } from '../procedures/vocabulary';
import type { Tile } from './paper';

export type Recording = NonNullable<Procedure['recording']>;

export interface Source {
  id: string;
  recording: Recording;
}

/** The most that the API gives in one window, over all leads, less some room for the overlap. */
const MAX_POINTS = 95_000;
/** Joins a tile's trace to the next one's. */
const OVERLAP_SECONDS = 0.02;

/** The samples of a recording never change, so each window is read once. */
export function waveformQuery(
  { id, recording }: Source,
  leads: string[],
  fromSeconds: number,
  seconds: number,
  mostPointsPerSecond = 1000,
): { queryKey: unknown[]; queryFn: () => Promise<Tile>; staleTime: 'static'; gcTime: number } {
  const query = {
    fromSeconds,
    seconds,
    pointsPerSecond: Math.min(mostPointsPerSecond, Math.floor(MAX_POINTS / seconds / leads.length)),
    leads: leads.length < recording.leads.length ? leads : undefined,
  };
  return {
    queryKey: ['tile', id, recording.uploadedAt, query],
    queryFn: () => api.get('/procedures/{id}/waveform', { path: { id }, query }),
    staleTime: 'static',
    gcTime: 60_000,
  };
}

/** The stretches of a recording that cover a span of time, and the one that follows. */
export function useTiles(
  source: Source,
  leads: string[],
  fromSeconds: number,
  toSeconds: number,
): { tiles: Tile[]; isLoading: boolean; error: unknown } {
  const length = leads.length > 4 ? 5 : 20;
  const starts: number[] = [];
  const end = Math.min(toSeconds + length, source.recording.durationSeconds ?? 0);
  for (let start = Math.floor(fromSeconds / length) * length; start < end; start += length) starts.push(start);
  return useQueries({
    queries: starts.map((start) => waveformQuery(source, leads, start, length + OVERLAP_SECONDS)),
    combine: (results) => ({
      tiles: results.flatMap(({ data }) => data ?? []),
      isLoading: results.some(({ isPending }, index) => isPending && starts[index] < toSeconds),
      error: results.find(({ error }) => error)?.error,
    }),
  });
}
