import { isProblem } from '@beatbox/client';

/** A reason that the connector cannot start, for whoever runs it. */
export class SetupError extends Error {}

/** Why something must wait, in words that are safe to log. */
export class Setback extends Error {}

/** Never give it a file's name or a message's text: either may name a patient. */
export function log(text: string): void {
  console.log(`${new Date().toISOString()} ${text}`);
}

/** The API's words name no patient. Those of the file system quote paths, so only their codes are given. */
export function causeOf(error: unknown): string {
  if (error instanceof Setback) return error.message;
  if (isProblem(error)) return `BeatBox answered ${error.status}: ${error.message}`.slice(0, 400);
  const { code, name, cause } = error as NodeJS.ErrnoException;
  if (name === 'TimeoutError') return 'BeatBox did not answer in time';
  if (name === 'TypeError' && cause)
    return `BeatBox could not be reached (${(cause as NodeJS.ErrnoException).code ?? 'no reply'})`;
  return String(code ?? name);
}
