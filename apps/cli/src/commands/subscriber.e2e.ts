import type { PublicEvent } from '@beatbox/contracts';
import { Clinic, eventually, procedureEvents, Procedures, publishEvents, TestStack, unique } from '@beatbox/testing';
import { afterAll, afterEach, beforeAll, describe, expect, it } from '@jest/globals';
import { jetstream } from '@nats-io/jetstream';
import { connect, type NatsConnection } from '@nats-io/transport-node';
import { parseEnv } from 'node:util';

type Settings = Record<string, string>;

let stack: TestStack;
const open: NatsConnection[] = [];

function add(name: string, unitId: string, ...flags: string[]): Settings {
  const { status, stdout, stderr } = stack.cli(['subscriber', 'add', name, '--unit', unitId, ...flags]);
  expect([status, stderr]).toEqual([0, '']);
  return parseEnv(stdout) as Settings;
}

const logIn = async ({ NATS_SERVER, NATS_USER, NATS_PASSWORD }: Settings) => {
  const nats = await connect({ servers: NATS_SERVER, user: NATS_USER, pass: NATS_PASSWORD, reconnect: false });
  open.push(nats);
  return nats;
};

/** Connects as a plain client, takes so many events, and leaves. */
async function take(settings: Settings, count: number): Promise<PublicEvent[]> {
  const nats = await logIn(settings);
  const { consumers } = jetstream(nats, { apiPrefix: settings.NATS_API_PREFIX });
  const consumer = await consumers.get(settings.NATS_STREAM, settings.NATS_CONSUMER);
  const events: PublicEvent[] = [];
  while (events.length < count) {
    for await (const message of await consumer.fetch({ max_messages: count - events.length, expires: 5000 })) {
      events.push(message.json());
      await message.ackAck();
    }
  }
  await nats.close();
  return events;
}

// The command can configure only the embedded server.
(process.env['NATS_URL'] ? describe.skip : describe)('a NATS subscriber', () => {
  const [name, otherName] = [unique('emr'), unique('emr')];
  let clinic: Clinic, other: Clinic, own: Settings, others: Settings;

  beforeAll(async () => {
    // Its own, since a reload of NATS can fail the request of any plain client.
    stack = await TestStack.start();
    [clinic, other] = await Promise.all([Clinic.create({}, stack), Clinic.create({}, stack)]);
    [own, others] = [add(name, clinic.organisation.id), add(otherName, other.lab.id)];
  }, 300_000);
  afterAll(() => stack?.dispose());
  afterEach(() => Promise.all(open.splice(0).map((nats) => nats.close())));

  it("that misses 1,000 events gets each, in order for each procedure, and none of another tenant's", async () => {
    await publishEvents(stack, procedureEvents(clinic.lab, {}));
    expect(await take(own, 1)).toMatchObject([{ data: { event: 'enrolled', labId: clinic.lab.id } }]);

    const procedures = Array.from({ length: 100 }, () => procedureEvents(clinic.lab, ...Array(10).fill({})));
    const foreign = procedureEvents(other.lab, {}, {});
    const outOfOrder = [2, 0, 1, 9, 8, 3, 4, 7, 5, 6].flatMap((step) => procedures.map((changes) => changes[step]));
    await publishEvents(stack, [...foreign, ...outOfOrder, ...outOfOrder.slice(0, 50)]);
    const backlog = () => stack.cli(['subscriber', 'list']).stdout;
    const last = `select from integrations.published where procedure_id = any($1) and sequence = 10`;
    const ids = procedures.map(([first]) => first.data.procedureId);
    await eventually(async () => expect(await stack.query(last, [ids])).toHaveLength(100));
    await eventually(() => expect(backlog()).toMatch(`${name}\t1000 behind`));

    const got = Map.groupBy(await take(own, 1000), (event) => event.subject);
    expect(ids.map((id) => got.get(id)!.map((event) => event.id))).toEqual(
      procedures.map((changes) => changes.map((change) => change.id)),
    );
    expect((await take(others, 2)).map(({ id }) => id)).toEqual(foreign.map(({ id }) => id));
    expect(backlog()).toMatch(`${name}\t0 behind`);
  });

  it('gets merges of patients only if it was added for them', async () => {
    const merges = add(unique('mpi'), other.lab.id, '--merges');
    const make = new Procedures(other);
    const [patientId, duplicateId] = [await make.patient(), await make.patient()];
    await other.superuser.post(`/patients/${patientId}/merge`, { duplicateId, reason: 'Registered twice.' });
    expect(await take(merges, 1)).toMatchObject([
      { type: 'beatbox.patient.merged.v1', data: { patientId, duplicateId } },
    ]);
    expect(stack.cli(['subscriber', 'list']).stdout).toMatch(`${otherName}\t0 behind`);
  });

  it('may read its own consumer, and do nothing else', async () => {
    const nats = await logIn(own);
    const { NATS_STREAM: stream, NATS_CONSUMER: consumer } = own;
    const namespace = stack.environment['BEATBOX_NAMESPACE'];
    const closed = [
      ...['$JS.API', own.NATS_API_PREFIX].flatMap((api) => [
        `${api}.CONSUMER.MSG.NEXT.${stream}.${others.NATS_CONSUMER}`,
        `${api}.CONSUMER.INFO.${stream}.${others.NATS_CONSUMER}`,
        `${api}.CONSUMER.CREATE.${stream}.${consumer}`,
        `${api}.STREAM.MSG.GET.${stream}`,
        `${api}.STREAM.INFO.${stream}`,
      ]),
      `$JS.ACK.${stream}.${others.NATS_CONSUMER}.1.1.1.1.1`,
      `$JS.ACK._.account.${stream}.${others.NATS_CONSUMER}.1.1.1.1.1`,
      `$JS.ACK.${stream}.${others.NATS_CONSUMER}.${stream}.${consumer}.1.1.1`,
      `${namespace}.ask.business-units.look-up-units`,
    ];
    for (const subject of closed) await expect(nats.request(subject)).rejects.toThrow(/permissions violation/i);
    await expect(Array.fromAsync(nats.subscribe(`${namespace}.>`))).rejects.toThrow(/permissions violation/i);
  });

  it("neither hears the services' replies, nor can steer an answer to one of their subjects", async () => {
    const [nats, bus] = [await logIn(own), await stack.bus()];
    open.push(bus.nats);
    const inside = bus.nats.subscribe(unique('inside'));
    const inboxes = nats.subscribe('_INBOX.>');
    await Promise.all([nats.flush(), bus.nats.flush()]);
    const info = `${own.NATS_API_PREFIX}.CONSUMER.INFO.${own.NATS_STREAM}.${own.NATS_CONSUMER}`;
    nats.publish(info, '', { reply: inside.getSubject() });
    await clinic.superuser.get('/me');
    await nats.request(info);
    await bus.nats.flush();
    expect([inside.getReceived(), inboxes.getReceived()]).toEqual([0, 1]);
  });

  it('is not moved to another unit by mistake, gets a new password when added again, and is shut out when removed', async () => {
    expect(stack.cli(['subscriber', 'add', name, '--unit', other.lab.id])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('subscribes to another unit'),
    });
    const renewed = add(name, clinic.organisation.id);
    const nats = await logIn(renewed);
    await expect(logIn(own)).rejects.toThrow(/authorization/i);
    expect(stack.cli(['subscriber', 'remove', name])).toMatchObject({ status: 0, stderr: '' });
    await nats.closed();
    await expect(logIn(renewed)).rejects.toThrow(/authorization/i);
  });

  it("takes reloads of NATS, which fail none of the platform's own requests to JetStream", async () => {
    const bus = await stack.bus();
    open.push(bus.nats);
    const { streams } = await bus.jetStream.jetstreamManager(false);
    const names = new Set<string>();
    for (let reload = 0; reload < 30; reload++) {
      process.kill(stack.pidsOf('nats')[0], 'SIGHUP');
      for (let request = 0; request < 50; request++) names.add((await streams.info(own.NATS_STREAM)).config.name);
    }
    expect([...names]).toEqual([own.NATS_STREAM]);
  });
});
