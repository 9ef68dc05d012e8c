import { BeatBox, isProblem, type Schemas } from '@beatbox/client';
import { words } from '../ui/format';

export const LOGIN_ENDED = 'beatbox:login-ended';

export const api = new BeatBox({
  url: location.origin,
  cookie: true,
  onLoggedOut: () => dispatchEvent(new Event(LOGIN_ENDED)),
});

/** `medicare.nameOnCard` as "Medicare name on card". */
export const fieldName = (field: string): string =>
  words(field.replace(/\.|(?=[A-Z])/g, '-').toLowerCase()) || 'Request';

/** A problem's own words, less the names of actions and fields that are there for programmers. */
export function plainly({ detail, errors = [] }: Pick<Schemas['Problem'], 'detail' | 'errors'>): string {
  if (errors.length > 0) return errors.map(({ field, message }) => `${fieldName(field)}: ${message}`).join('. ');
  return detail.replace(/^"[a-z-]+"/, 'That').replace(/ If it is the right recording, .*/, '');
}

/** What to tell a person about an error. */
export function explain(error: unknown): string {
  if (isProblem(error)) return plainly(error.problem);
  if (error instanceof DOMException && error.name === 'NotReadableError')
    return 'A file could not be read. Choose it again.';
  return navigator.onLine
    ? 'BeatBox could not be reached. Try again in a moment.'
    : 'You are offline. Try again when the connection is back.';
}

export function saveFile(file: File): void {
  const href = URL.createObjectURL(file);
  Object.assign(document.createElement('a'), { href, download: file.name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
