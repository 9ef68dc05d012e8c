import { startS3 } from '@beatbox/unit-testing';
import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';
import { createHash, randomBytes } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { Problem } from '../errors/problem';
import { Files } from './files';

const MB = 2 ** 20;
const sha256 = (bytes) => createHash('sha256').update(bytes).digest('hex');

function startFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'beatbox-files-'));
  return { environment: { BEATBOX_FILES: folder }, stop: () => rmSync(folder, { recursive: true }) };
}

describe.each([
  ['a folder', startFolder],
  ['S3', startS3],
])('files in %s', (_name, start) => {
  let server, files;
  const keysIn = async (folder) => (await Array.fromAsync(files.store.list(folder))).map(({ key }) => key);

  beforeAll(async () => {
    server = await start();
    files = Files.fromEnvironment(server.environment);
  });
  afterAll(() => server.stop());

  it('takes a stream of several parts, and gives back the whole or any range', async () => {
    const bytes = randomBytes(17 * MB + 5);
    async function* chunks() {
      for (let at = 0; at < bytes.length; at += 100_000) yield bytes.subarray(at, at + 100_000);
    }
    const file = await files.add('large', 'day.dat', chunks());
    expect(file).toMatchObject({ size: bytes.length, sha256: sha256(bytes) });
    expect(sha256(await buffer(await files.store.read(file.key)))).toBe(file.sha256);
    for (const at of [0, 8 * MB - 3, bytes.length - 4])
      expect([...(await files.source(file).read(at, 10))]).toEqual([...bytes.subarray(at, at + 10)]);
  });

  it('lists what is unsettled, in one folder alone, until it is settled or discarded', async () => {
    const [kept, dropped] = [
      await files.add('one', 'a', new Uint8Array()),
      await files.add('one', 'b', randomBytes(9)),
    ];
    await files.add('one-more', 'c', randomBytes(9));
    const unsettled = () => Array.fromAsync(files.unsettledBefore('one', new Date(Date.now() + 5000)));
    expect((await unsettled()).sort()).toEqual([kept.key, dropped.key].sort());
    await files.settle(kept.key);
    await files.discard(dropped.key);
    await files.discard(dropped.key);
    expect(await unsettled()).toEqual([]);
    expect(await keysIn('one')).toEqual([kept.key]);
    await expect(files.store.read(dropped.key)).rejects.toMatchObject({ code: 'ENOENT' });
  });

  it.each([1, 20])('keeps nothing of content that fails after %d MB, and passes its error on', async (size) => {
    const tooLarge = new Problem(413, 'too-large', 'Too large.');
    async function* failing() {
      for (let sent = 0; sent < size; sent++) yield Buffer.alloc(MB);
      throw tooLarge;
    }
    await expect(files.add('broken', 'a', failing())).rejects.toBe(tooLarge);
    expect([await keysIn('broken'), await keysIn('unsettled/broken')]).toEqual([[], []]);
  });

  it('refuses a key that leaves the store', () => expect(files.store.remove('../a')).rejects.toThrow('Not a key'));
});

describe('an S3 store', () => {
  it('names each setting that is missing, rather than fall back to a folder', () => {
    expect(() => Files.fromEnvironment({ BEATBOX_FILES: tmpdir(), S3_BUCKET: 'b', S3_ACCESS_KEY_ID: 'k' })).toThrow(
      'S3_ENDPOINT is not set; S3_SECRET_ACCESS_KEY is not set.',
    );
  });

  it('refuses an upload beyond those that it may hold in memory, and takes one again when there is room', async () => {
    const server = await startS3();
    const { store } = Files.fromEnvironment({ ...server.environment, S3_MAX_UPLOADS: '1' });
    const [slow, quick] = [new PassThrough(), () => store.write('quick', new PassThrough().end('b'))];
    try {
      const first = store.write('slow', slow);
      await expect(quick()).rejects.toMatchObject({ status: 503, code: 'overloaded' });
      await store.write('mark', []);
      slow.end('a');
      await first;
      await quick();
    } finally {
      await server.stop();
    }
  });

  it('drops the parts of old uploads in one folder, and of no upload that may still end', async () => {
    const server = await startS3();
    const { store } = Files.fromEnvironment(server.environment);
    const writes = [];
    async function begin(...keys) {
      for (const key of keys) {
        const content = new PassThrough();
        content.write(Buffer.alloc(9 * MB));
        writes.push({ content, done: store.write(key, content).catch(() => undefined) });
      }
      while (keys.some((key) => !server.unfinished().includes(key))) await sleep(20);
    }
    try {
      await begin('one/b', 'one/c', 'one/d', 'one-more/a');
      server.ageUnfinished(3);
      await begin('one/a');
      const before = new Date(Date.now() - 3_600_000);
      await Promise.all([store.dropUnfinished('one', before), store.dropUnfinished('one', before)]);
      expect(server.unfinished()).toEqual(['one-more/a', 'one/a']);
    } finally {
      for (const { content } of writes) content.destroy(new Error('The test is over'));
      await Promise.all(writes.map(({ done }) => done));
      await server.stop();
    }
  });

  it('tells a refusal from an outage', async () => {
    const server = await startS3();
    const write = (changes) => Files.fromEnvironment({ ...server.environment, ...changes }).store.write('a', []);
    await expect(write({ S3_ACCESS_KEY_ID: 'wrong' }).finally(server.stop)).rejects.toMatchObject({
      code: 'InvalidAccessKeyId',
    });
    await expect(write({})).rejects.toMatchObject({ status: 503 });
  });
});
