import { domainEvent, rpc } from '@beatbox/contracts';
import { eventually, GivenServers, TestStack } from '@beatbox/testing';
import { afterAll, beforeAll, describe, expect, it, jest } from '@jest/globals';
import { Controller, Inject, Module } from '@nestjs/common';
import { MessagePattern } from '@nestjs/microservices';
import { sql } from 'kysely';
import { randomUUID } from 'node:crypto';
import { mkdtempSync, readdirSync, rmSync, utimesSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { z } from 'zod';
import * as platform from '../index';
import { startTelemetry } from '../telemetry/start';

const { Bus, conflict, Consume, currentTraceId, Files, Handle, inSpan, startService, unavailable, withDatabase } =
  platform;

// A small service of the test's own, on real Postgres and NATS.
const callers = ['cli'];
const Note = z.object({ text: z.string(), then: z.enum(['refuse', 'crash', 'poison', 'outage', 'ask']).optional() });
const write = rpc('devices.write', { callers, effect: 'change', input: Note, reply: z.object({ text: z.string() }) });
const flood = rpc('devices.flood', { callers, input: z.object({}), reply: z.string() });
const hang = rpc('devices.hang', { callers, input: z.object({}), reply: z.string(), deadlineMs: 200 });
const guarded = rpc('devices.guarded', { callers, access: 'view:patient', input: z.object({}) });
const keep = rpc('devices.keep', { callers, effect: 'change', input: z.any() });
const written = domainEvent('devices.written', Note.extend({ signer: z.string().nullable() }));

const traces = new Map();
const signers = new Map();
const tries = [];
let gate = Promise.withResolvers();
let entered = 0;

@Controller()
class Notes {
  @Inject(platform.PatientsClient) patients;

  @Handle(write)
  async write(note, call) {
    await call.unscoped.rows(sql`insert into notes values (${note.text})`);
    call.events.emit(written, { ...note, signer: null });
    if (note.then === 'ask') await this.patients.lookUpPatient(call, { id: randomUUID() });
    if (note.then === 'refuse') throw conflict('no', 'Not now.', 'busy');
    if (note.then === 'crash') throw new Error(`Failed on ${note.text}`);
    return { ...note, secret: 'not in the contract' };
  }

  @Handle(flood)
  flood() {
    return 'x'.repeat(2 ** 21);
  }

  @Handle(hang)
  hang() {
    entered++;
    return gate.promise;
  }

  @Handle(guarded)
  guarded() {}

  @Handle(keep)
  keep(file, call) {
    return call.files.keep(file);
  }

  @Consume(written, { name: 'copies', attempts: 2 })
  async copy({ text, then, signer }, work) {
    signers.set(text, signer);
    tries.push(text);
    traces.set(text, currentTraceId());
    await work.unscoped.rows(sql`insert into copies values (${text})`);
    if (then === 'poison') throw new Error(`Choked on ${text}`);
    if (then === 'outage' && triesOf(text) <= 3) throw unavailable('Something');
  }
}

const triesOf = (text) => tries.filter((tried) => tried === text).length;

@Module({ controllers: [Notes] })
class NotesModule {}

const definition = {
  service: 'devices',
  modules: [NotesModule],
  entities: [],
  migrations: [
    {
      name: '001',
      sql: 'create table notes (text text constraint note_taken unique); create table copies (text text)',
    },
  ],
  conflicts: { note_taken: 'That was said already.' },
};

describe('a service', () => {
  let servers, environment, bus, running;
  const folder = mkdtempSync(join(tmpdir(), 'beatbox-files-'));
  const count = (table, text) =>
    withDatabase(
      servers.environment.DATABASE_URL,
      async (db) => (await db.query(`select from devices.${table} where text = $1`, [text])).rowCount,
    );

  beforeAll(async () => {
    await startTelemetry('test');
    platform.log.level = 'silent';
    servers = await GivenServers.reserve(TestStack.shared.environment);
    const { DATABASE_URL, BEATBOX_NAMESPACE } = servers.environment;
    const role = (service) => ({ service, name: `${BEATBOX_NAMESPACE}_${service}`, password: 'test' });
    await platform.provisionDatabase(DATABASE_URL, [role('devices'), role('patients')]);
    environment = {
      ...servers.environment,
      DATABASE_URL: Object.assign(new URL(DATABASE_URL), { username: role('devices').name, password: 'test' }).href,
      BEATBOX_SECRET: 'x'.repeat(32),
      BEATBOX_FILES: folder,
      BEATBOX_MIGRATE: 'on',
    };
    bus = await Bus.connect('cli', platform.readSettings(platform.busSettings, environment));
    await platform.provisionStreams(bus, 1);
    running = await startService(definition, environment);
  });

  afterAll(async () => {
    await running.stop();
    await bus.close();
    await servers.release();
    rmSync(folder, { recursive: true });
  });

  it('answers with only what the contract names, and carries the trace through the outbox to the consumer', async () => {
    const [reply, traceId] = await inSpan('test', {}, async () => [
      await bus.ask(write, { text: 'one' }),
      currentTraceId(),
    ]);
    expect(reply).toEqual({ text: 'one' });
    await eventually(async () => expect(await count('copies', 'one')).toBe(1));
    expect(traceId).toMatch(/^[0-9a-f]{32}$/);
    expect(traces.get('one')).toBe(traceId);
  });

  it("keeps a refusal's status, and neither stores nor tells anything of the change", async () => {
    await expect(bus.ask(write, { text: 'two', then: 'refuse' })).rejects.toMatchObject({
      status: 409,
      extras: { currentStatus: 'busy' },
    });
    await bus.ask(write, { text: 'after two' });
    await eventually(() => expect(triesOf('after two')).toBe(1));
    expect([await count('notes', 'two'), triesOf('two')]).toEqual([0, 0]);
  });

  it('words a broken constraint for the caller, and hides the message of any other failure', async () => {
    await bus.ask(write, { text: 'twin' });
    await expect(bus.ask(write, { text: 'twin' })).rejects.toMatchObject({
      status: 409,
      message: 'That was said already.',
    });
    await expect(bus.ask(write, { text: 'Private', then: 'crash' })).rejects.toMatchObject({
      status: 500,
      message: expect.not.stringContaining('Private'),
    });
  });

  it('refuses to ask another service once it has written, and keeps nothing of that change', async () => {
    const failures = jest.spyOn(platform.log, 'error');
    await expect(bus.ask(write, { text: 'asking', then: 'ask' })).rejects.toMatchObject({ status: 500 });
    expect(failures.mock.lastCall[0].err.message).toBe('Ask patients.look-up before the first write or lock');
    expect(await count('notes', 'asking')).toBe(0);
  });

  it('fills in what an event from an earlier release lacks', async () => {
    const event = { ...platform.toCloudEvent('test', written, { text: '', signer: null }), data: { text: 'older' } };
    await bus.jetStream.publish(bus.names.onStream('facts', written.name), JSON.stringify(event));
    await eventually(() => expect(signers.get('older')).toBeNull());
  });

  it('says when a reply is too large for the bus', async () => {
    await expect(bus.ask(flood, {})).rejects.toMatchObject({ code: 'reply-too-large' });
  });

  it('refuses a request with no signed ability or a made-up one', async () => {
    await expect(bus.ask(guarded, {})).rejects.toMatchObject({ status: 401 });
    await expect(bus.ask(guarded, {}, { pass: 'a.b.c' })).rejects.toMatchObject({ status: 401 });
  });

  it('lets an event that is delivered twice take effect once', async () => {
    const publish = (event) => bus.jetStream.publish(bus.names.onStream('facts', written.name), JSON.stringify(event));
    const event = platform.toCloudEvent('test', written, { text: 'again', signer: null });
    await publish(event);
    await publish(event);
    await publish({ ...event, id: randomUUID(), data: { text: 'after again' } });
    await eventually(async () => expect(await count('copies', 'after again')).toBe(1));
    expect(await count('copies', 'again')).toBe(1);
  });

  it('tries a failing event again, and then moves it to the dead-letter stream', async () => {
    await bus.ask(write, { text: 'bad', then: 'poison' });
    const { streams } = await bus.jetStream.jetstreamManager();
    const letter = await eventually(async () =>
      (await streams.getMessage(bus.names.stream('dead'), { seq: 1 })).json(),
    );
    expect(letter.consumer).toBe('devices-copies');
    expect(JSON.parse(letter.event).data.text).toBe('bad');
    expect(JSON.stringify(letter.error)).not.toMatch('Choked');
    expect([triesOf('bad'), await count('copies', 'bad')]).toEqual([2, 0]);
  });

  it('keeps the whole of a failing event that is as large as the bus allows', async () => {
    const event = JSON.stringify({ id: randomUUID(), data: { text: 1, padding: '"'.repeat(523_000) } });
    expect([bus.fits(event), bus.fits(JSON.stringify(event))]).toEqual([true, false]);
    await bus.jetStream.publish(bus.names.onStream('facts', written.name), event);
    const { streams } = await bus.jetStream.jetstreamManager();
    const letter = await eventually(async () =>
      platform.readDeadLetter(await streams.getMessage(bus.names.stream('dead'), { seq: 2 })),
    );
    expect({ ...letter, event: letter.event === event }).toEqual({
      consumer: 'devices-copies',
      subject: bus.names.onStream('facts', written.name),
      error: { type: 'ZodError' },
      event: true,
    });
  });

  it('does not give up on an event during an outage of something else', async () => {
    await bus.ask(write, { text: 'patient', then: 'outage' });
    await eventually(async () => expect(await count('copies', 'patient')).toBe(1));
    expect(triesOf('patient')).toBe(4);
  });

  it('makes its consumer again when NATS has lost the stream, once that is back', async () => {
    const { streams } = await bus.jetStream.jetstreamManager();
    await streams.delete(bus.names.stream('facts'));
    await bus.ask(write, { text: 'after the loss' });
    await platform.provisionStreams(bus, 1);
    await eventually(async () => expect(await count('copies', 'after the loss')).toBe(1));
  });

  it("can't look into another service's schema", async () => {
    await withDatabase(servers.environment.DATABASE_URL, (db) => db.query('create table patients.names (name text)'));
    await expect(
      withDatabase(environment.DATABASE_URL, (db) => db.query('select from patients.names')),
    ).rejects.toThrow('permission denied');
  });

  it('is 504 when hung, answers what it holds before it stops, is then 503, and sweeps only unkept files on its return', async () => {
    const files = Files.fromEnvironment(environment);
    const [kept, orphan, fresh] = await Promise.all(
      ['a', 'b', 'c'].map((name) => files.add('devices', name, Buffer.from(name))),
    );
    await bus.ask(keep, kept);
    // As if the service had died between its commit and settling the file, days ago.
    await files.unsettle(kept.key);
    for (const { key } of [kept, orphan]) utimesSync(join(folder, 'unsettled', key), 0, 0);

    await expect(bus.ask(hang, {})).rejects.toMatchObject({ status: 504 });
    gate.resolve('late');
    gate = Promise.withResolvers();
    const inHand = bus.ask({ ...hang, deadlineMs: 60_000 }, {});
    await eventually(() => expect(entered).toBe(2));
    const stopped = running.stop();
    await eventually(() => expect(bus.ask(flood, {})).rejects.toMatchObject({ status: 503 }));
    gate.resolve('finished');
    expect(await inHand).toBe('finished');
    await stopped;

    running = await startService(definition, environment);
    const stored = () => readdirSync(folder, { recursive: true }).filter((path) => /[0-9a-f-]{36}$/.test(path));
    await eventually(() => expect(stored().sort()).toEqual([kept.key, fresh.key, `unsettled/${fresh.key}`].sort()));
  });

  it('is 503 long before the deadline when the replica that took a slow request is gone, and waits for one that works', async () => {
    const slow = { ...hang, deadlineMs: 3_600_000 };
    gate = Promise.withResolvers();
    const held = bus.ask(slow, {});
    const lost = { ...slow, name: 'devices.lost' };
    bus.nats.subscribe(bus.names.request(lost), { max: 1 });
    await expect(bus.ask(lost, {})).rejects.toMatchObject({ status: 503 });
    gate.resolve('finished');
    expect(await held).toBe('finished');
  });

  it('is 503 at once when the connection to NATS is lost, since the reply is lost with it', async () => {
    const asker = await Bus.connect('cli', platform.readSettings(platform.busSettings, environment));
    gate = Promise.withResolvers();
    const before = entered;
    const asked = asker.ask({ ...hang, deadlineMs: 3_600_000 }, {}).catch((problem) => problem);
    await eventually(() => expect(entered).toBe(before + 1));
    await asker.nats.reconnect();
    expect(await asked).toMatchObject({ status: 503 });
    gate.resolve('finished');
    await asker.close();
  });

  it('refuses a request beyond those that it may hold, even when their askers have given up, and serves other kinds', async () => {
    gate = Promise.withResolvers();
    const before = entered;
    const asked = Array.from({ length: 201 }, () => bus.ask(hang, {}).catch(({ code }) => code));
    expect(await Promise.all(asked)).toEqual([...Array(200).fill('timed-out'), 'overloaded']);
    await eventually(() => expect(entered).toBe(before + 200));
    await expect(bus.ask({ ...hang, deadlineMs: 10_000 }, {})).rejects.toMatchObject({
      status: 503,
      code: 'overloaded',
    });
    await bus.ask(write, { text: 'another kind' });
    gate.resolve('finished');
    expect(await eventually(() => bus.ask(hang, {}))).toBe('finished');
  });

  it('does not start with a handler that declares no permission', async () => {
    @Controller()
    class Open {
      @MessagePattern('anything')
      anything() {}
    }
    @Module({ controllers: [Open] })
    class OpenModule {}
    await expect(startService({ ...definition, modules: [OpenModule] }, environment)).rejects.toThrow(
      'declares no permission',
    );
  });

  it('does not start on a schema that is behind, or without its settings', async () => {
    const ahead = { ...definition, migrations: [...definition.migrations, { name: '002', sql: 'select 1' }] };
    await expect(startService(ahead, { ...environment, BEATBOX_MIGRATE: 'off' })).rejects.toThrow('Pending: 002');
    await expect(
      startService(definition, { ...environment, BEATBOX_SECRET: '', NATS_URL: 'http://user:hidden@x' }),
    ).rejects.toThrow('NATS_URL is wrong (expected a nats:// or tls:// URL); BEATBOX_SECRET is not set.');
  });
});
