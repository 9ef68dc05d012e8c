import { afterEach, beforeEach, expect, it, jest } from '@jest/globals';
import {
  appendFileSync,
  closeSync,
  mkdirSync,
  mkdtempSync,
  openSync,
  readdirSync,
  rmSync,
  writeFileSync,
  writeSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Spool } from '../spool/spool';
import { Watcher } from './watcher';

jest.spyOn(console, 'log').mockImplementation(() => undefined);
let root: string, folder: string, spool: Spool, watcher: Watcher, now: number;

beforeEach(async () => {
  root = mkdtempSync(join(tmpdir(), 'beatbox-watcher-'));
  mkdirSync((folder = join(root, 'watched')));
  spool = await Spool.open(join(root, 'spool'), 1000);
  [watcher, now] = [new Watcher(folder, 10_000, spool, () => undefined), 0];
});
afterEach(() => rmSync(root, { recursive: true }));

const put = (name: string, content: string | Buffer) => appendFileSync(join(folder, name), content);

/** Lets time pass, and gives what a connector that started now would find in the spool. */
async function after(seconds: number): Promise<string[]> {
  await watcher.scan(now);
  await watcher.scan((now += seconds * 1000));
  const reopened = await Spool.open(spool.folder, 1000);
  const recordings = await Promise.all(reopened.entries.map((entry) => reopened.filesOf(entry)));
  return recordings.map((files) =>
    files
      .map(({ name, size }) => `${name}:${size}`)
      .sort()
      .join(' '),
  );
}

it("waits for all of a record's files to be whole, and sends them together", async () => {
  put('samples.dat', Buffer.alloc(100));
  expect(await after(60)).toEqual([]);
  put('rec.hea', 'rec 2 250 50\nsamples.dat 16\nsamples.dat 16\n');
  put('rec.atr', 'x');
  expect(await after(60)).toEqual([]);
  put('samples.dat', Buffer.alloc(100));
  expect(await after(5)).toEqual([]);
  expect(await after(5)).toEqual(['rec.atr:1 rec.hea:43 samples.dat:200']);
  expect(readdirSync(folder)).toEqual(['sent']);
  expect(await after(60)).toHaveLength(1);
});

it('sends a file that never becomes whole after an hour, and never one with a temporary name', async () => {
  mkdirSync(join(folder, 'ward'));
  put('ward/a.xml', '<?xml version="1.0"?><RestingECG><Wave>');
  put('b.edf.part', 'x');
  expect(await after(600)).toEqual([]);
  expect(await after(3000)).toEqual(['a.xml:39']);
  expect(readdirSync(folder)).toContain('b.edf.part');
});

it('sends a file again if its writer had only paused', async () => {
  const writer = openSync(join(folder, 'bp.csv'), 'w');
  writeSync(writer, 'one\n');
  expect(await after(10)).toEqual(['bp.csv:4']);
  writeSync(writer, 'two\n');
  closeSync(writer);
  expect(await after(10)).toEqual(['bp.csv:4', 'bp.csv:8']);
});

it('sends numbered files one by one', async () => {
  put('1.2.840.7.1', 'one');
  put('1.2.840.7.2', 'other');
  expect((await after(10)).sort()).toEqual(['1.2.840.7.1:3', '1.2.840.7.2:5']);
});

it('leaves a file where it is while the spool is full', async () => {
  writeFileSync(join(folder, 'big.csv'), 'x'.repeat(1001));
  expect(await after(10)).toEqual([]);
  expect([readdirSync(folder), watcher.fault]).toEqual([['big.csv'], expect.stringContaining('spool is full')]);
});
