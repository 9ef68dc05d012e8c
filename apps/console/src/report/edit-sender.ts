import { isProblem, type Schemas } from '@beatbox/client';
import { api } from '../api/client';

export type Change = Schemas['EditInput'][] | 'undo' | 'redo';

const CHANGES_FINDINGS: Schemas['ProcedureAction'][] = [
  'edit-findings',
  'undo-edit',
  'redo-edit',
  'centre-answered',
  'analysis',
  'recording',
  'replace-recording',
  'move-recording',
];

/** The findings are no longer those that the person saw, so the same words may mean something else. */
export class Overtaken extends Error {
  constructor(
    by: string,
    readonly latest: number,
    cause: unknown,
  ) {
    super(`${by} changed the findings just before you. They are now shown.`, { cause });
  }
}

/** Resolves to the version that it made. */
export async function postChange(id: string, version: number, change: Change): Promise<number> {
  const path = { id };
  const made = await (typeof change === 'string'
    ? api.post(`/procedures/{id}/edits/${change}`, { path, body: { version } })
    : api.post('/procedures/{id}/edits', { path, body: { version, edits: change } }));
  return made.version;
}

/** Sends at the version that was seen, and steps over what has left the findings alone since, such as a saved conclusion. */
export async function fromSeen<Reply>(
  id: string,
  seen: number,
  send: (version: number) => Promise<Reply>,
  ownVersions: ReadonlySet<number> = new Set(),
): Promise<Reply> {
  let version = seen;
  while (ownVersions.has(version + 1)) version++;
  try {
    return await send(version);
  } catch (error) {
    if (!isProblem(error, 'stale-version')) throw error;
    const history = await Array.fromAsync(api.list('/procedures/{id}/events', { path: { id }, query: { limit: 200 } }));
    const latest = Math.max(...history.map((entry) => entry.version));
    if (latest <= version) throw error;
    const clash = history.findLast(
      (entry) => entry.version > version && !ownVersions.has(entry.version) && CHANGES_FINDINGS.includes(entry.action),
    );
    if (clash) throw new Overtaken(clash.actor?.name ?? 'A new analysis', latest, error);
    return fromSeen(id, latest, send, ownVersions);
  }
}
