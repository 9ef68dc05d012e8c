import { Files, LOOPBACK } from '@beatbox/platform';
import '@aws-sdk/client-s3';
import '@aws-sdk/lib-storage';
import { expect, it, jest } from '@jest/globals';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { unlessItHangs } from './persistent-client';

it('an S3 store that falls silent, before an answer or in the middle of one, is an outage and no hang', async () => {
  const server = createServer(({ url }, response) => {
    if (url.includes('/half')) response.writeHead(200, { 'content-length': 10 }).write('12345');
  });
  await once(server.listen(0, LOOPBACK), 'listening');
  const { store } = Files.fromEnvironment({
    S3_ENDPOINT: `http://${LOOPBACK}:${server.address().port}`,
    S3_BUCKET: 'beatbox',
    S3_ACCESS_KEY_ID: 'any',
    S3_SECRET_ACCESS_KEY: 'any',
  });
  // Time-outs run ten times as fast.
  const clock = setInterval(() => jest.advanceTimersByTime(500), 50);
  jest.useFakeTimers({ doNotFake: ['nextTick', 'setImmediate', 'queueMicrotask', 'setInterval', 'clearInterval'] });
  const requests = [
    store.write('a', []),
    store.remove('a'),
    store.read('a'),
    store.read('half').then(buffer),
    Array.fromAsync(store.list('a')),
  ];
  const statuses = Promise.all(requests.map((request) => request.catch(({ status }) => status)));
  try {
    expect(await unlessItHangs('The store', statuses)).toEqual(requests.map(() => 503));
  } finally {
    clearInterval(clock);
    jest.useRealTimers();
    server.close().closeAllConnections();
  }
});
