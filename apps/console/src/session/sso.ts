import type { SsoAttempt, SsoCodes } from '@beatbox/client';
import { api } from '../api/client';
import { enter, hasSignedOut, login, signOut } from './login';

// The tab leaves for the provider's pages, so what it needs on its return waits in its sessionStorage.
const PENDING = 'beatbox.pendingSso';
const LAST_NAME = 'beatbox.signInName';

interface Pending extends SsoAttempt {
  name: string;
  /** The screen to come back to. */
  path: string;
}

export const lastSignInName = (): string => localStorage.getItem(LAST_NAME) ?? '';

export async function leaveForProvider(name: string, { fresh = false } = {}): Promise<void> {
  const path = /^\/(sso|\/)/.test(location.pathname) ? '/' : location.pathname + location.search;
  const pending: Pending = { ...(await api.startSso({ name, fresh, askAgain: hasSignedOut() })), name, path };
  sessionStorage.setItem(PENDING, JSON.stringify(pending));
  location.assign(pending.authorizationUrl);
}

/** Finishes the sign-in, and answers with the screen to open. */
export type Finish = (codes?: SsoCodes) => Promise<string>;

/** Takes the provider's answer out of the address bar. Without a sign-in that this tab started, there is none to finish. */
export function takeAnswer(): Finish | undefined {
  const returnedTo = location.href;
  const pending = JSON.parse(sessionStorage.getItem(PENDING) ?? 'null') as Pending | null;
  sessionStorage.removeItem(PENDING);
  history.replaceState(null, '', location.pathname);
  if (!pending) return undefined;
  return async (codes) => {
    // The new login's cookie would replace the old one's, and leave that login open.
    if (login.get().signedIn) await signOut();
    await api.finishSso(pending, returnedTo, codes);
    localStorage.setItem(LAST_NAME, pending.name);
    enter();
    return pending.path;
  };
}
