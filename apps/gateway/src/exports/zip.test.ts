import { expect, it, jest } from '@jest/globals';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { safeName, zipOf } from './zip';

it('breaks off when a file fails, so that a part is not taken for the whole', async () => {
  const onFailure = jest.fn();
  async function* failing() {
    yield randomBytes(100);
    throw new Error('The disk is gone');
  }
  const zip = zipOf(Readable.from([{ name: 'a', content: Readable.from(failing()) }]), onFailure);
  await expect(buffer(zip)).rejects.toThrow();
  expect(onFailure).toHaveBeenCalledTimes(1);
});

it('lets go of its file when the reader leaves', async () => {
  const content = new Readable({ read: () => content.push(randomBytes(65_536)) });
  const zip = zipOf(Readable.from([{ name: 'endless', content }]), () => undefined);
  await once(zip, 'readable');
  zip.destroy();
  await once(content, 'close');
  expect(content.destroyed).toBe(true);
});

it('keeps a name within its folder', () => {
  expect(['../../x', '..', 'C:\\a.dat', '心电.edf'].map(safeName)).toEqual(['_._.._x', '__', 'C__a.dat', '心电.edf']);
});
