import { eventSubject, eventTypeOf } from '@beatbox/contracts';
import { isListening, LOOPBACK, newToken, reservePort } from '@beatbox/platform';
import { Api, Clinic, eventually, Procedures, TestStack } from '@beatbox/testing';
import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';
import { jetstream } from '@nats-io/jetstream';
import { connect } from '@nats-io/transport-node';
import { execFileSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { mkdtempSync, openSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseEnv } from 'node:util';
import { natsBinary } from '../../apps/cli/src/local/nats-binary';
import { spawnTied } from '../../apps/cli/src/local/supervised';
import { FeedReader } from './feed-reader';
import { IS_LONG } from './form';

/** Either is more than the 1,000 consumers that NATS allows a stream. */
const FEEDS = IS_LONG ? 5000 : 1200;
const [FEEDS_EACH, MOST_CONSUMERS] = [20, 5];

const folder = mkdtempSync(join(tmpdir(), 'beatbox-feeds-'));
const configFile = join(folder, 'nats.conf');
let server, port, stack, bus, manager, clinics;

function configure(subscriber = '') {
  const config = `
    listen: "${LOOPBACK}:${port}"
    feature_flags { js_ack_fc_v2: true }
    jetstream { store_dir: "${folder}" }
    accounts {
      include ./nats-account.conf
      ${subscriber}
    }`;
  writeFileSync(configFile, config);
}

beforeAll(async () => {
  port = await reservePort();
  const NATS_URL = `nats://admin:${newToken()}@${LOOPBACK}:${port}`;
  const environment = { NATS_URL, BEATBOX_SECRET: newToken(), BEATBOX_NATS_USERS: 'on' };
  const env = { ...environment, DATABASE_URL: 'postgres://unused.invalid', AWS_EC2_METADATA_DISABLED: 'true' };
  execFileSync(process.execPath, ['dist/cli.js', 'credentials', folder], { env });
  configure();
  server = spawnTied(natsBinary(), ['--config', configFile], openSync(join(folder, 'nats.log'), 'a'));
  await eventually(async () => expect(await isListening(port)).toBe(true));
  stack = await TestStack.start({ environment });
  bus = await stack.bus();
  manager = await bus.jetStream.jetstreamManager();
  clinics = [await Clinic.create({}, stack), await Clinic.create({}, stack)];
});
afterAll(async () => {
  await bus?.close();
  await stack?.dispose();
  server?.kill('SIGKILL');
  rmSync(folder, { recursive: true, maxRetries: 3 });
});

/** Does something with each item, ten at a time. */
async function forAll(items, work) {
  const [results, queue] = [[], items.entries()];
  const worker = async () => {
    for (const [index, item] of queue) results[index] = await work(item, index);
  };
  await Promise.all(Array.from({ length: 10 }, worker));
  return results;
}

async function viewerOf({ superuser, lab }) {
  const fields = { name: randomUUID(), unitId: lab.id, roles: [{ role: 'viewer', unitId: lab.id }] };
  const { id, clientId, clientSecret } = await superuser.post('/service-accounts', fields);
  const form = `grant_type=client_credentials&client_id=${clientId}&client_secret=${clientSecret}`;
  const type = { 'content-type': 'application/x-www-form-urlencoded' };
  const { body } = await stack.anonymous.send('POST', '/auth/token', form, type);
  return Object.assign(new Api(stack.url, body.access_token), { id });
}

/** Straight on to the stream, which is quicker than any service could. Resolves to the events' ids. */
async function publish({ lab }, count, padding = '') {
  const ids = Array.from({ length: count }, () => randomUUID());
  const subject = bus.names.onStream('events', eventSubject(lab.unitPath, 'holter', 'updated'));
  for (const id of ids)
    await bus.jetStream.publish(subject, JSON.stringify({ id, type: eventTypeOf('updated'), padding }));
  return ids;
}

describe('with the acknowledgements of js_ack_fc_v2', () => {
  it('the services and a subscriber move on through their events', async () => {
    const [clinic] = clinics;
    const { stdout, stderr } = stack.cli(['subscriber', 'add', 'emr', '--unit', clinic.lab.id]);
    configure(stderr.slice(stderr.indexOf('\n')));
    const { NATS_SERVER, NATS_USER, NATS_PASSWORD, NATS_API_PREFIX, NATS_STREAM, NATS_CONSUMER } = parseEnv(stdout);
    const login = { servers: NATS_SERVER, user: NATS_USER, pass: NATS_PASSWORD };
    const reloads = () => readFileSync(join(folder, 'nats.log'), 'utf8').split('Reloaded server').length - 1;
    for (const reload of [1, 2]) {
      server.kill('SIGHUP');
      await eventually(() => expect(reloads()).toBe(reload));
    }
    await new Procedures(clinic).at('holter', 'analysed');

    const nats = await connect(login);
    try {
      const consumer = await jetstream(nats, { apiPrefix: NATS_API_PREFIX }).consumers.get(NATS_STREAM, NATS_CONSUMER);
      for (const event of ['enrolled', 'data-received', 'sent-for-analysis', 'analysed']) {
        const message = await consumer.next();
        expect([message.json().data.event, message.info.account_hash]).toEqual([event, expect.stringMatching(/./)]);
        expect(await message.ackAck()).toBe(true);
      }
    } finally {
      await nats.close();
    }
    await eventually(async () => {
      const lists = ['facts', 'audit'].map((kind) => manager.consumers.list(bus.names.stream(kind)).next());
      const consumers = (await Promise.all(lists)).flat();
      expect(consumers.filter((info) => info.num_pending + info.num_ack_pending > 0)).toEqual([]);
    });
    expect(readFileSync(join(folder, 'nats.log'), 'utf8')).not.toMatch(/violation/i);
    expect(stack.cli(['subscriber', 'remove', 'emr']).status).toBe(0);
  });
});

describe("a gateway's live feeds", () => {
  let mostConsumers = 0;
  let census;
  const consumers = async () =>
    (await manager.consumers.list(bus.names.stream('events')).next()).filter(({ config }) => !config.durable_name)
      .length;
  beforeAll(
    () => void (census = setInterval(async () => (mostConsumers = Math.max(mostConsumers, await consumers())), 100)),
  );
  afterAll(() => clearInterval(census));

  it('wait for no slow reader, who still gets every event in order', async () => {
    const [clinic, other] = clinics;
    const viewer = await viewerOf(clinic);
    const [slow, quick] = [await FeedReader.open(viewer), await FeedReader.open(viewer)];
    slow.response.pause();
    // More than the sockets and the gateway hold between them.
    const ids = await publish(clinic, 1200, 'x'.repeat(20_000));
    await publish(other, 1);
    await eventually(() => expect(quick.got).toEqual(ids));
    expect(slow.got.length).toBeLessThan(100);
    slow.response.resume();
    ids.push(...(await publish(clinic, 300)));
    await eventually(() => expect(slow.got).toEqual(ids));
    for (const { response } of [slow, quick]) response.destroy();
  });

  it(`number ${FEEDS} on ${MOST_CONSUMERS} consumers, through live events, resuming and a revocation`, async () => {
    const clinicOf = (index) => clinics[index % 2];
    const callers = await forAll(Array(FEEDS / FEEDS_EACH).fill(), (_, index) => viewerOf(clinicOf(index)));
    const owners = Array.from({ length: FEEDS_EACH }, () => callers).flat();
    const feeds = await forAll(owners, (caller) => FeedReader.open(caller));
    const expected = [[], []];
    const publishToBoth = async (count) => {
      for (const index of [0, 1]) expected[index].push(...(await publish(clinicOf(index), count)));
    };
    const wrong = () => feeds.filter(({ got }, index) => got.join() !== expected[index % 2].join());
    await publishToBoth(3);
    await eventually(() => expect(wrong().length).toBe(0));

    const away = feeds.slice(0, FEEDS / 10);
    for (const { response } of away) response.destroy();
    await publishToBoth(3);
    await forAll(away, async ({ got, lastEventId }, index) => {
      feeds[index] = await eventually(() => FeedReader.open(owners[index], lastEventId));
      feeds[index].got.unshift(...got);
    });
    await eventually(() => expect(wrong().length).toBe(0));

    await clinics[0].superuser.delete(`/service-accounts/${callers[0].id}/roles/viewer/${clinics[0].lab.id}`);
    await publishToBoth(1);
    const revoked = feeds.filter((_, index) => owners[index] === callers[0]);
    await eventually(() => {
      expect(wrong().length).toBe(FEEDS_EACH);
      expect(feeds.filter(({ hasEnded }) => hasEnded).length).toBe(FEEDS_EACH);
    });
    for (const { got, hasEnded } of revoked) expect([got, hasEnded]).toEqual([expected[0].slice(0, -1), true]);

    for (const { response } of feeds) response.destroy();
    await eventually(async () => expect(await consumers()).toBe(0));
    expect(mostConsumers).toBeGreaterThan(0);
    expect(mostConsumers).toBeLessThanOrEqual(MOST_CONSUMERS);
  });
});
