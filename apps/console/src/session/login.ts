import type { Body } from '@beatbox/client';
import { notifications } from '@mantine/notifications';
import { api, LOGIN_ENDED } from '../api/client';
import { queries } from '../api/queries';
import { Store } from '../ui/store';
import { keepDraftsOf } from './drafts';

export const IDLE_LIMIT_MS = 15 * 60_000;

// Tabs share these: which sign-in is the present one, and when any of them was last used.
const SIGNED_IN_AT = 'beatbox.signedInAt';
const ACTIVE_AT = 'beatbox.activeAt';
const SIGNED_OUT_AT = 'beatbox.signedOutAt';

/** A provider may still remember whoever signed out here, and would let the next person in as them. */
export const hasSignedOut = (): boolean => localStorage.getItem(SIGNED_OUT_AT) !== null;

export interface LoginState {
  signedIn: boolean;
  /** Why the user was signed out, if they did not ask to be. */
  notice?: string;
}

export const IDLE_NOTICE = `You were signed out after ${IDLE_LIMIT_MS / 60_000} minutes without activity.`;

export const idleMs = (): number => Date.now() - Number(localStorage.getItem(ACTIVE_AT));

/** Coming back to a computer that slept through the limit does not count as activity. */
export function markActive(): void {
  const idle = idleMs();
  if (idle > 1000 && idle < IDLE_LIMIT_MS) localStorage.setItem(ACTIVE_AT, String(Date.now()));
}

export const login = new Store<LoginState>({ signedIn: localStorage.getItem(SIGNED_IN_AT) !== null });

export async function signIn(body: Body<'post', '/auth/login'>): Promise<void> {
  await api.logIn(body);
  enter();
}

/** Opens the console on the login that the client has just been given. */
export function enter(): void {
  localStorage.removeItem(SIGNED_OUT_AT);
  queries.removeQueries();
  for (const key of [ACTIVE_AT, SIGNED_IN_AT]) localStorage.setItem(key, String(Date.now()));
  keepDraftsOf(localStorage.getItem(SIGNED_IN_AT));
  login.set({ signedIn: true });
}

export function leave(notice?: string): void {
  for (const key of [ACTIVE_AT, SIGNED_IN_AT]) localStorage.removeItem(key);
  keepDraftsOf(null);
  login.set({ signedIn: false, notice });
  queries.removeQueries();
  notifications.clean();
}

/** The screen is cleared first, whether or not the server can be reached. */
export async function signOut(notice?: string): Promise<void> {
  localStorage.setItem(SIGNED_OUT_AT, String(Date.now()));
  leave(notice);
  await api.logOut().catch(() => undefined);
}

keepDraftsOf(localStorage.getItem(SIGNED_IN_AT));
if (login.get().signedIn && idleMs() >= IDLE_LIMIT_MS) void signOut(IDLE_NOTICE);

addEventListener(LOGIN_ENDED, () => login.get().signedIn && leave('Your login has ended. Sign in again to carry on.'));

// Another tab signed out, or in as someone else: nothing that this one holds may outlive that.
addEventListener('storage', ({ key, newValue }) => {
  if (key !== SIGNED_IN_AT) return;
  if (newValue !== null) location.reload();
  else leave('You were signed out in another tab.');
});
