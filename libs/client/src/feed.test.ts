import { expect, it, jest } from '@jest/globals';
import { follow } from './feed';
import { ApiProblem } from './problem';

const ready = (id: string, mayHaveMissed: boolean) =>
  `event: ready\nid: ${id}\ndata: ${JSON.stringify({ mayHaveMissed })}\n\n`;

it('warns of a position that is too old, and resumes before an event that was cut off', async () => {
  const connections = [
    `${ready('3', true)}id: 8\ndata: {"id":"a"}\n\nid: 9\ndata: {"id`,
    `${ready('8', false)}id: 9\ndata: {"id":"b"}\n\n`,
  ];
  const connect = jest.fn(async (_after?: string) => new Blob([connections.shift()!]).stream());
  const onMissed = jest.fn();
  const feed = follow(connect, { query: { after: '3' }, onMissed });
  expect([(await feed.next()).value, (await feed.next()).value]).toEqual([
    { position: '8', event: { id: 'a' } },
    { position: '9', event: { id: 'b' } },
  ]);
  expect(connect.mock.calls).toEqual([['3'], ['8']]);
  expect(onMissed).toHaveBeenCalledTimes(1);
});

it('outlasts a 503 and a connection that goes silent, and ends on a refusal', async () => {
  jest.useFakeTimers();
  const connect = jest
    .fn<() => Promise<ReadableStream<Uint8Array>>>()
    .mockRejectedValueOnce(ApiProblem.from(503, {}))
    .mockResolvedValueOnce(new ReadableStream())
    .mockRejectedValueOnce(ApiProblem.from(403, {}));
  const ended = follow(connect, {})
    .next()
    .catch((error: unknown) => error);
  await jest.advanceTimersByTimeAsync(60_000);
  jest.useRealTimers();
  expect(connect).toHaveBeenCalledTimes(3);
  expect(await ended).toMatchObject({ status: 403 });
});
