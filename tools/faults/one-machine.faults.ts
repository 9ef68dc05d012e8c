import { SERVICES } from '@beatbox/contracts';
import { Clinic, eventually, form, Procedures, recordingFor, TestStack } from '@beatbox/testing';
import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';
import { execFileSync } from 'node:child_process';
import { expectNothingLost } from './aftermath';
import { flood } from './flood';
import { dice, FORM, IS_LONG, shuffled } from './form';
import { Load } from './load';
import { SmallDisk } from './small-disk';

const VICTIMS = ['gateway', ...SERVICES, 'nats', 'postgres'];
const random = dice();
const disk = SmallDisk.mount(IS_LONG ? 1024 : 400);
let stack;

beforeAll(async () => {
  stack = await TestStack.start({ under: disk?.folder });
});
afterAll(async () => {
  disk?.free();
  await stack?.dispose();
  disk?.unmount();
});

const kill = (name) => stack.replace(name, stack.pidsOf(name)[0], 'SIGKILL');
const pidsBut = (...names) => VICTIMS.filter((name) => !names.includes(name)).map((name) => [name, stack.pidsOf(name)]);
const megabytesOf = (name) => execFileSync('ps', ['-o', 'rss=', '-p', String(stack.pidsOf(name)[0])]) / 1024;

describe(`one of each process (${FORM})`, () => {
  it('loses nothing when each is killed in turn, and no other goes down with it', async () => {
    const load = await Load.start(stack);
    for (let round = 0; round < (IS_LONG ? 3 : 1); round++) {
      for (const name of shuffled(VICTIMS, random)) {
        await load.progress(IS_LONG ? 20 : 4, random);
        const others = pidsBut(name);
        await kill(name);
        expect(pidsBut(name)).toEqual(others);
      }
    }
    await expectNothingLost(load);
    expect(load.setbacks).toEqual(expect.arrayContaining(['503', 'ECONNREFUSED']));
    expect(stack.log()).not.toContain('"level":"fatal"');
  });

  if (IS_LONG)
    it('loses nothing when three are killed at once', async () => {
      const load = await Load.start(stack);
      const order = shuffled(VICTIMS, random);
      while (order.length > 0) {
        await load.progress(20, random);
        await Promise.all(order.splice(0, 3).map(kill));
      }
      await expectNothingLost(load);
    });

  it('refuses a flood with 503, stores just what it acknowledged, and stays within its memory', async () => {
    const { superuser, lab } = await Clinic.create({}, stack);
    const patient = { labId: lab.id, firstName: 'Pat', dateOfBirth: '1960-05-17', sex: 'female' };
    const bodies = Array.from({ length: IS_LONG ? 30_000 : 3000 }, (_, n) => ({
      ...patient,
      lastName: `N${n}`,
      mrn: `${n}`,
    }));
    const pids = pidsBut();
    let largest = 0;
    const watch = setInterval(() => (largest = Math.max(largest, ...['gateway', 'patients'].map(megabytesOf))), 500);
    const replies = await flood(superuser, '/patients', bodies, 1000).finally(() => clearInterval(watch));

    // On a slow machine a request that was let in can pass its deadline, and may then be stored or not.
    const settled = replies.filter(({ status }) => status !== 504);
    expect(new Set(settled.map(({ status, retryAfter }) => `${status} ${retryAfter}`))).toEqual(
      new Set(['201 undefined', '503 1']),
    );
    const stored = await stack.query('select mrn from patients.patients where lab_id = $1 order by mrn::int', [lab.id]);
    expect(stored.map(({ mrn }) => mrn).filter((mrn) => replies[mrn].status !== 504)).toEqual(
      bodies.filter((_, n) => replies[n].status === 201).map(({ mrn }) => mrn),
    );
    process.stderr.write(
      `A flood of ${bodies.length}: ${stored.length} stored, in at most ${Math.round(largest)} MB\n`,
    );
    // The least that deploy/kubernetes gives a process.
    expect(largest).toBeLessThan(512);
    expect(pidsBut()).toEqual(pids);
    await superuser.get(`/patients?labId=${lab.id}`);
  });

  (disk ? it : it.skip)(
    'answers 503 on a full disk, and goes on by itself when there is room (needs root)',
    async () => {
      const load = await Load.start(stack);
      const { superuser } = load.clinic;
      const enrolled = await new Procedures(await Clinic.create({}, stack)).enrol('holter');
      const upload = () => superuser.send('POST', `/procedures/${enrolled.id}/recording`, form(recordingFor('holter')));
      await load.progress(10, random);
      const pids = pidsBut('nats', 'postgres');

      const topUp = setInterval(() => disk.fill(), 50);
      try {
        disk.fill();
        expect(await upload()).toMatchObject({ status: 503, body: { code: 'unavailable' } });
        // Long enough for Postgres, NATS and the logs to need a new page, too.
        await eventually(() => expect(load.setbacks.length).toBeGreaterThan(IS_LONG ? 1000 : 100), 300_000);
      } finally {
        clearInterval(topUp);
        disk.free();
      }

      await expectNothingLost(load);
      expect(new Set(load.setbacks)).toEqual(new Set(['503']));
      expect(pidsBut('nats', 'postgres')).toEqual(pids);
      expect(await upload()).toMatchObject({ status: 200 });
    },
  );
});
