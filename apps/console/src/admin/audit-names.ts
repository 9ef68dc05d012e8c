import type { Schemas } from '@beatbox/client';
import { useQueries } from '@tanstack/react-query';
import { api } from '../api/client';
import { useGet } from '../api/queries';
import { useSession } from '../session/session';
import { fullName, listedName, words } from '../ui/format';
import type { Directory } from './units/directory';

export type Entry = Schemas['AuditRecord'];

/** As many as one request may name. */
const IDS_AT_ONCE = 100;

export function useActions(): { choices: { value: string; label: string }[]; nameOf: (action: string) => string } {
  const { data } = useGet('/audit/actions', {});
  const labels = new Map(data?.items.map(({ action, label }) => [action, label]));
  return {
    choices: [...labels].map(([value, label]) => ({ value, label })),
    nameOf: (action) => labels.get(action) ?? words(action.replace(/^.*\./, '')),
  };
}

/** The trail holds ids alone. Names come from their owners, under the reader's own rights, so reading them is audited too. */
export function useNames(
  directory: Directory,
  patientIds: string[],
  userIds: string[],
): (id: string) => string | undefined {
  const session = useSession();
  const ids = session.mayEver('view:patient') ? [...new Set(patientIds)] : [];
  const batches = Array.from({ length: Math.ceil(ids.length / IDS_AT_ONCE) }, (_, batch) =>
    ids.slice(batch * IDS_AT_ONCE, (batch + 1) * IDS_AT_ONCE),
  );
  const patients = useQueries({
    queries: batches.map((batch) => ({
      queryKey: ['/patients/names', batch.toSorted()],
      queryFn: () => api.get('/patients/names', { query: { ids: batch } }),
      staleTime: Infinity,
    })),
  });
  const users = useQueries({
    queries: (session.mayEver('view:user') ? [...new Set(userIds)] : []).map((id) => ({
      queryKey: ['/users/{id}', { path: { id } }],
      queryFn: () => api.get('/users/{id}', { path: { id } }),
      staleTime: Infinity,
    })),
  });
  const names = new Map([
    ...patients
      .flatMap(({ data }) => data?.items ?? [])
      .map((one) => [one.id, `${listedName(one)} (${one.mrn})`] as const),
    ...users.flatMap(({ data }) => (data ? [[data.id, fullName(data)] as const] : [])),
  ]);
  return (id) => names.get(id) ?? directory.get(id)?.name;
}

/** The people that an entry is about. */
export function usersIn({ recordType, recordIds, outcome }: Entry): string[] {
  return recordType === 'user' && outcome === 'success' ? recordIds.slice(0, 1) : [];
}
