import { LONGEST_RETRY_AFTER_HOURS } from '@beatbox/contracts';
import { DateTime } from 'luxon';
import { Gone, TryLater, Undelivered } from '../deliveries/sender';

/** What an answer other than a 2xx means for the delivery. */
export function failureOf(status: number, retryAfter = '', now = Date.now()): Undelivered {
  const result = `HTTP ${status}`;
  if (status === 410) return new Gone(`${result}: the receiver is gone`);
  if (status >= 300 && status < 400) return new Undelivered(`${result}: redirects are not followed`);
  // A date that can't be read gives NaN.
  const asked = /^\d+$/.test(retryAfter) ? Number(retryAfter) : (DateTime.fromHTTP(retryAfter).toMillis() - now) / 1000;
  const seconds = Math.min(Math.ceil(asked), LONGEST_RETRY_AFTER_HOURS * 3600);
  return seconds > 0
    ? new TryLater(`${result}: waiting ${seconds} s for Retry-After`, seconds)
    : new Undelivered(result);
}
