import { useEffect } from 'react';

// Half-filled forms hold patients' details, and a clinic's computer is shared. So they stay in the one tab's
// sessionStorage, and only for as long as the sign-in during which they were typed.

const OWNER = 'beatbox.draftsOf';
const nameOf = (key: string): string => `beatbox.draft.${key}`;

/** Drops every draft that is not of this sign-in. With none, nothing more is kept. */
export function keepDraftsOf(signIn: string | null): void {
  if (signIn !== null && sessionStorage.getItem(OWNER) === signIn) return;
  for (const key of Object.keys(sessionStorage)) if (key.startsWith('beatbox.draft')) sessionStorage.removeItem(key);
  if (signIn !== null) sessionStorage.setItem(OWNER, signIn);
}

export function draftOf<Value>(key: string): Value | undefined {
  const text = sessionStorage.getItem(nameOf(key));
  return text === null ? undefined : (JSON.parse(text) as Value);
}

export function dropDraft(key: string): void {
  sessionStorage.removeItem(nameOf(key));
}

/** Keeps a form's state through Back, a reload and a change of screen. With nothing worth keeping, pass undefined. */
export function useDraft(key: string, value: unknown): void {
  const text = JSON.stringify(value) as string | undefined;
  useEffect(() => {
    if (text === undefined) dropDraft(key);
    else if (sessionStorage.getItem(OWNER) !== null) sessionStorage.setItem(nameOf(key), text);
  }, [key, text]);
}
