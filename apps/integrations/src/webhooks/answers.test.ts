import { expect, it } from '@jest/globals';
import { TryLater } from '../deliveries/sender';
import { failureOf } from './answers';

it.each([
  ['120', 120],
  ['Mon, 02 Mar 2026 04:10:00 GMT', 600],
  ['Monday, 02-Mar-26 04:10:00 GMT', 600],
  ['9'.repeat(400), 12 * 3600],
  ['Mon, 02 Mar 2026 03:00:00 GMT', undefined],
  ['0', undefined],
  ['-5', undefined],
  ['soon', undefined],
  [undefined, undefined],
])('reads Retry-After %#', (header, seconds) => {
  const failure = failureOf(503, header, Date.parse('2026-03-02T04:00:00Z'));
  expect(failure instanceof TryLater ? failure.seconds : undefined).toBe(seconds);
});
