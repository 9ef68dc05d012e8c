import { isProblem } from '@beatbox/client';
import { useMutation } from '@tanstack/react-query';
import { useEffect, useEffectEvent, useSyncExternalStore } from 'react';
import { api } from '../api/client';
import { allows } from '../procedures/vocabulary';
import { useSession } from '../session/session';
import { Store } from '../ui/store';
import { type Draft, type DraftState, reconcile } from './draft';
import { type Report, rereadReport, showSaved } from './report-query';

const PAUSE_MS = 1500;
const RETRY_MS = 4000;

/** By user and procedure. Typing outlives its page and even its login, but stays in this tab's memory. */
const drafts = new Store<Record<string, Draft | undefined>>({});
const keep = (key: string, draft?: Draft): void => drafts.set({ ...drafts.get(), [key]: draft });

addEventListener('beforeunload', (event) => {
  if (Object.values(drafts.get()).some((draft) => draft && draft.text.trim() !== draft.base)) event.preventDefault();
});

export interface Conclusion {
  text: string;
  state: DraftState | 'saving';
  /** Why the last save failed. It is tried again. */
  error: unknown;
  type: (text: string) => void;
  /** Saves typing that was held, for a conflict or a new recording. */
  keepMine: () => void;
  discardMine: () => void;
}

/** Saves after a pause in typing, or at once when `hurry` is set. */
export function useConclusion(report: Report, hurry: boolean): Conclusion {
  const { id, version } = report;
  const key = `${useSession().me.id} ${id}`;
  const { draft, state } = reconcile(useSyncExternalStore(drafts.subscribe, drafts.get)[key], report);

  const { mutate, isPending, error } = useMutation({
    async mutationFn({ text, baseVersion, about }: Draft) {
      try {
        const body = { text, version: Math.max(version, baseVersion) };
        const saved = await api.put('/procedures/{id}/conclusion', { path: { id }, body });
        keep(key, {
          text: drafts.get()[key]?.text ?? text,
          base: saved.conclusion ?? '',
          baseVersion: saved.version,
          about,
        });
        await showSaved(saved);
      } catch (failure) {
        await rereadReport(id);
        // The fresh reading tells whether it was the conclusion that changed, or only something else.
        if (!isProblem(failure, 'stale-version')) throw failure;
      }
    },
  });

  const isDue = state === 'unsaved' && !isPending && allows(report, 'edit-conclusion');
  const save = useEffectEvent(() => {
    if (isDue) mutate(draft);
  });
  const delay = error ? RETRY_MS : hurry ? 0 : PAUSE_MS;
  useEffect(() => {
    if (!isDue) return undefined;
    const timer = setTimeout(() => save(), delay);
    return () => clearTimeout(timer);
  }, [isDue, draft.text, delay]);
  useEffect(() => () => save(), []);

  return {
    text: draft.text,
    state: isPending ? 'saving' : state,
    error: state === 'unsaved' ? error : undefined,
    type: (text) => keep(key, { ...draft, text }),
    keepMine: () => keep(key, { ...reconcile(undefined, report).draft, text: draft.text }),
    discardMine: () => keep(key),
  };
}
