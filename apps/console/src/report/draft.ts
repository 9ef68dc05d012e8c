/** What the user has typed, and the stored conclusion that they typed it over. */
export interface Draft {
  text: string;
  base: string;
  baseVersion: number;
  /** When the recording that it speaks of was uploaded. */
  about?: string;
}

export interface Stored {
  conclusion: string | null;
  version: number;
  recording?: { uploadedAt: string } | null;
}

export type DraftState = 'saved' | 'unsaved' | 'blank' | 'conflict' | 'other-recording';

/** Someone else's conclusion replaces the text on the screen only if that holds no unsaved typing. */
export function reconcile(
  draft: Draft | undefined,
  { conclusion, version, recording }: Stored,
): { draft: Draft; state: DraftState } {
  const [stored, about] = [conclusion ?? '', recording?.uploadedAt];
  const fresh = { text: stored, base: stored, baseVersion: version, about };
  if (!draft) return { draft: fresh, state: 'saved' };
  const typed = draft.text.trim();
  if (version > draft.baseVersion && stored !== draft.base) {
    if (typed === stored) return { draft: { ...fresh, text: draft.text }, state: 'saved' };
    return typed === draft.base ? { draft: fresh, state: 'saved' } : { draft, state: 'conflict' };
  }
  if (typed === draft.base) return { draft: { ...draft, about }, state: 'saved' };
  if (!typed) return { draft: { ...draft, about }, state: 'blank' };
  // Saving it would vouch for it as the conclusion of a recording that its writer has not seen.
  return { draft, state: draft.about === about ? 'unsaved' : 'other-recording' };
}
