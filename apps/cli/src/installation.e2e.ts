import {
  getPatient,
  leaseAbility,
  lookUpLab,
  lookUpPatient,
  patientChanged,
  procedureChanged,
  saveSuperuser,
} from '@beatbox/contracts';
import { Bus, busSettings, readSettings, withDatabase } from '@beatbox/platform';
import { Clinic, TestStack, unique } from '@beatbox/testing';
import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';
import { Installation } from './installation';

const stack = TestStack.shared;
const installation = new Installation(stack.environment);
const VIOLATION = /Permissions Violation/;

// A server that was given to the tests has no users of ours.
(stack.environment.BEATBOX_NATS_USERS ? describe : describe.skip)("a service's NATS user", () => {
  let bus, names;
  const request = (subject, data = {}) => bus.nats.request(subject, JSON.stringify(data));

  beforeAll(async () => {
    bus = await Bus.connect('devices', readSettings(busSettings, installation.environmentOf('devices')));
    names = bus.names;
  });
  afterAll(() => bus.close());

  it('asks what the contracts let it ask, and reads its own consumer', async () => {
    const { lab } = await Clinic.create();
    expect(await bus.ask(lookUpLab, { id: lab.id })).toMatchObject({ name: lab.name });
    const info = await request(`$JS.API.CONSUMER.INFO.${names.stream('facts')}.devices-history`);
    expect(info.json()).toMatchObject({ name: 'devices-history' });
  });

  it('answers a request that it was holding while the server reloaded its users', async () => {
    const [{ lab }, gateway] = await Promise.all([Clinic.create(), stack.bus('gateway')]);
    const subject = names.request({ name: `devices.${unique('held')}` });
    const requests = bus.nats.subscribe(subject, { max: 1 });
    await bus.nats.flush();
    const reply = gateway.nats.request(subject, '', { timeout: 100_000 }).finally(() => gateway.close());
    const [held] = await Array.fromAsync(requests);
    expect(stack.cli(['subscriber', 'add', unique('emr'), '--unit', lab.id]).status).toBe(0);
    held.respond('answered');
    expect((await reply).string()).toBe('answered');
  });

  it("can't ask anything else", async () => {
    for (const endpoint of [lookUpPatient, getPatient, saveSuperuser, leaseAbility])
      await expect(request(names.request(endpoint))).rejects.toThrow(VIOLATION);
  });

  it("can't listen to another's requests, replies or events", async () => {
    const others = [names.request(getPatient), `${names.inbox('gateway')}.>`, names.onStream('facts', '>'), '>'];
    for (const subject of others) expect(String(await bus.nats.subscribe(subject).closed)).toMatch(VIOLATION);
  });

  it("can't tell another's events, or answer a service that never asks it", async () => {
    const reply = `${names.inbox('identity')}.any`;
    for (const subject of [names.onStream('facts', procedureChanged.name), names.onStream('events', 'v1'), reply])
      await expect(request(subject)).rejects.toThrow(VIOLATION);
  });

  it("can't read another's events from a stream, or delete one", async () => {
    const [facts, patients] = [names.stream('facts'), names.onStream('facts', patientChanged.name)];
    for (const subject of [
      `CONSUMER.CREATE.${facts}.devices-history.${patients}`,
      `CONSUMER.CREATE.${facts}.devices-history`,
      `CONSUMER.MSG.NEXT.${facts}.procedures-patients`,
      `STREAM.MSG.GET.${facts}`,
      `STREAM.MSG.GET.${names.stream('dead')}`,
      `STREAM.DELETE.${names.stream('none')}`,
    ])
      await expect(request(`$JS.API.${subject}`)).rejects.toThrow(VIOLATION);

    const own = `$JS.API.CONSUMER.CREATE.${facts}.devices-history.${names.onStream('facts', procedureChanged.name)}`;
    const config = { durable_name: 'devices-history', ack_policy: 'explicit', filter_subject: patients };
    expect((await request(own, { stream_name: facts, config })).json().error.description).toMatch(/filter/);
  });
});

describe("a process's variables", () => {
  it("hold a database role that can't read another's schema", () =>
    withDatabase(installation.environmentOf('devices').DATABASE_URL, async (client) => {
      await client.query('select from devices.outbox');
      await expect(client.query('select from patients.outbox')).rejects.toMatchObject({ code: '42501' });
    }));

  it("hold nothing of the administrator's, and for the gateway no database", () => {
    const { DATABASE_URL, BEATBOX_SECRET } = stack.environment;
    const given = JSON.stringify(installation.environmentOf('devices'));
    for (const secret of [DATABASE_URL, BEATBOX_SECRET]) expect(given).not.toContain(secret);
    expect(installation.environmentOf('gateway')).not.toHaveProperty('DATABASE_URL');
  });

  it('stop the start outside local mode when a secret is missing, and name it', () => {
    const { status, stdout } = stack.cli(['service', 'devices'], { NATS_URL: stack.environment.NATS_URL });
    expect([status, JSON.parse(stdout).msg]).toEqual([1, 'DATABASE_URL is not set; BEATBOX_SECRET is not set.']);
  });
});
