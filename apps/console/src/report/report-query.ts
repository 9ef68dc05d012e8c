import { isProblem, type Schemas } from '@beatbox/client';
import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { api } from '../api/client';
import { queries } from '../api/queries';
import type { Procedure } from '../procedures/vocabulary';

/** Someone who may see a procedure but not its report page gets the procedure alone. */
export type Report = Procedure & Partial<Schemas['ReportPage']>;

const keyOf = (id: string): unknown[] => ['/procedures/{id}/report', { path: { id } }];

export function useReport(id: string): UseQueryResult<Report> {
  return useQuery({
    queryKey: keyOf(id),
    // Nobody should start to read a report from an earlier visit's copy.
    gcTime: 0,
    queryFn: (): Promise<Report> =>
      api.get('/procedures/{id}/report', { path: { id } }).catch((error: unknown) => {
        if (!isProblem(error, 'missing-permission')) throw error;
        return api.get('/procedures/{id}', { path: { id } });
      }),
  });
}

export function rereadReport(id: string): Promise<void> {
  return queries.invalidateQueries({ queryKey: keyOf(id) });
}

/** A saved conclusion is the one change since the version that was sent, so the rest of the page still stands. */
export async function showSaved({ id, version, conclusion, notices, allowedActions }: Procedure): Promise<void> {
  await queries.cancelQueries({ queryKey: keyOf(id) });
  queries.setQueryData<Report>(keyOf(id), (shown) =>
    shown && shown.version < version ? { ...shown, version, conclusion, notices, allowedActions } : shown,
  );
  void rereadReport(id);
}
