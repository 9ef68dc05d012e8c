import { SERVICES } from '@beatbox/contracts';
import { Bus, busSettings, LOOPBACK, newToken, readSettings, reservePort, schemaOf } from '@beatbox/platform';
import { Clinic, eventually, pdfText, Procedures, recordingFor, startS3, TestStack } from '@beatbox/testing';
import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';
import { once } from 'node:events';
import { chmodSync, cpSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createServer, request } from 'node:http';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { json } from 'node:stream/consumers';
import { Upload } from 'tus-js-client';
import { DataFolder } from '../../apps/cli/src/local/data-folder';
import { embeddedPostgres } from '../../apps/cli/src/local/postgres';
import { Supervised } from '../../apps/cli/src/local/supervised';
import { NatsCluster } from './nats-cluster';
import { backUpPostgres, backUpStream, restoreStream } from './snapshots';

const TUS = { 'tus-resumable': '1.0.0' };
const scratch = mkdtempSync(join(tmpdir(), 'beatbox-restore-'));
const password = newToken();
const postgresData = (site) => join(new DataFolder(join(scratch, site)).folder('postgres'), 'data');
const heard = [];
const webhook = createServer(async (message, response) => {
  heard.push((await json(message)).data);
  response.writeHead(204).end();
});
let cluster, bus, manager, postgres, s3, environment, stack, clinic, api, procedures;

/** Starts Postgres and S3 on what the site's folders hold, and points the stack's variables at them. */
async function openSite(site) {
  const database = await embeddedPostgres(new DataFolder(join(scratch, site)), password);
  postgres = new Supervised(database, () => undefined);
  await postgres.start();
  environment = { ...environment, ...cluster.environment, ...s3.environment, DATABASE_URL: database.url };
}

beforeAll(async () => {
  chmodSync(scratch, 0o755);
  [cluster, s3] = await Promise.all([NatsCluster.start(), startS3(), once(webhook.listen(0, LOOPBACK), 'listening')]);
  environment = { BEATBOX_PORT: String(await reservePort()), BEATBOX_ALLOWED_RANGES: `${LOOPBACK}/32` };
  await openSite('first');
  stack = await TestStack.start({ environment });
  bus = await Bus.connect('cli', readSettings(busSettings, environment));
  manager = await bus.jetStream.jetstreamManager();
  clinic = await Clinic.create({}, stack);
  [api, procedures] = [clinic.superuser, new Procedures(clinic)];
});
afterAll(async () => {
  webhook.close().closeAllConnections();
  await bus?.close();
  await stack?.dispose();
  await Promise.all([cluster?.stop(), postgres?.stop(), s3?.stop()]);
  rmSync(scratch, { recursive: true });
});

async function startUpload({ id }, name, length) {
  const headers = { ...TUS, 'upload-length': String(length), 'upload-metadata': `filename ${btoa(name)}` };
  return (await api.send('POST', `/procedures/${id}/uploads`, undefined, headers)).headers.get('location');
}

const authorised = () => ({ authorization: `Bearer ${api.token}` });
const PIECE = { ...TUS, 'content-type': 'application/offset+octet-stream', 'upload-offset': '0' };

/** Carries on from wherever the upload has got to. */
const finishUpload = (location, bytes, chunkSize) =>
  new Promise((onSuccess, onError) => {
    const options = { uploadUrl: stack.url + location, headers: authorised(), chunkSize, retryDelays: null };
    new Upload(Buffer.from(bytes), { ...options, onSuccess, onError }).start();
  });

async function rawData({ id }) {
  const { files } = (await procedures.read({ id })).recording;
  return Promise.all(
    files.map(async (file) => (await api.get(`/procedures/${id}/raw-data/${file.id}`)).toString('hex')),
  );
}

describe('a resumable upload to S3', () => {
  it('becomes a recording byte for byte', async () => {
    const [procedure, files] = [await procedures.enrol('holter'), recordingFor('holter')];
    const uploadIds = [];
    for (const { name, bytes } of files) {
      const location = await startUpload(procedure, name, bytes.length);
      await finishUpload(location, bytes, 10_000);
      uploadIds.push(basename(location));
    }
    await procedures.analyse(await procedures.act(procedure, 'recording/from-uploads', { uploadIds }));
    expect(await rawData(procedure)).toEqual(files.map(({ bytes }) => Buffer.from(bytes).toString('hex')));
  });

  it('outlives its gateway, whose abandoned parts are swept', async () => {
    const bytes = Buffer.alloc(10 * 2 ** 20, 'abc');
    const location = await startUpload(await procedures.enrol('ecg'), 'long.dat', bytes.length);
    const sending = request(stack.url + location, { method: 'PATCH', headers: { ...PIECE, ...authorised() } });
    sending.on('error', () => undefined).write(bytes.subarray(1));
    await eventually(() => expect(s3.unfinished()).toEqual([expect.stringContaining(basename(location))]));
    s3.ageUnfinished(26);
    await stack.replace('gateway', stack.pidsOf('gateway')[0], 'SIGKILL');
    await eventually(() => expect(s3.unfinished()).toEqual([]));

    await finishUpload(location, bytes, Infinity);
    const { headers } = await api.send('HEAD', location.slice('/v1'.length), undefined, TUS);
    expect(Number(headers.get('upload-offset'))).toBe(bytes.length);
  });
});

describe('a cluster that is backed up as it works, lost, and restored as the manual says', () => {
  const [steps] = /^To restore a cluster[^]*?^## /m.exec(readFileSync('docs/operators/operations.md', 'utf8'));
  const commands = [...steps.matchAll(/Run `beatbox ([^`]+)`/g)].map(([, command]) => command);
  const kept = {};
  let verified;

  /** Takes the manual's next command, which must be this one. */
  function run(command) {
    expect(commands.shift()).toBe(command);
    return stack.cli(command.split(' '), environment);
  }

  /** Work whose events leave the outboxes after the streams are copied, and reach no consumer before Postgres is. */
  async function workInFlight() {
    const facts = bus.names.stream('facts');
    const consumers = await manager.consumers.list(facts).next();
    for (const { name } of consumers) await manager.consumers.pause(facts, name, new Date(Date.now() + 3_600_000));
    kept.sent = await procedures.act(await procedures.upload(kept.sent), 'send-for-analysis');
    kept.signedInFlight = await procedures.confirm(kept.signedInFlight);
    await api.patch(`/patients/${kept.sent.patientId}`, { lastName: 'Corrected', reason: 'Misspelt.' });
    const outboxes = SERVICES.map((service) => `select from ${schemaOf(service)}.outbox`).join(' union all ');
    await eventually(async () => expect(await stack.query(outboxes)).toEqual([]));
    return () => Promise.all(consumers.map(({ name }) => manager.consumers.resume(facts, name)));
  }

  beforeAll(async () => {
    await api.post('/webhooks', { unitId: clinic.lab.id, url: `http://${LOOPBACK}:${webhook.address().port}` });
    expect(stack.cli(['subscriber', 'add', 'emr', '--unit', clinic.lab.id]).status).toBe(0);
    kept.signed = await procedures.at('holter', 'finalised');
    kept.pdf = await api.get(`/procedures/${kept.signed.id}/report.pdf`);
    kept.rawData = await rawData(kept.signed);
    kept.sent = await procedures.enrol('holter');
    kept.signedInFlight = await procedures.at('ecg', 'unreviewed');

    const streams = [];
    for (const name of await manager.streams.names().next()) streams.push(await backUpStream(bus, name));
    const resume = await workInFlight();
    await backUpPostgres(environment.DATABASE_URL, postgresData('first'), postgresData('second'));
    await resume();
    const entries = async () => (await stack.query('select from audit_trail.entries')).length;
    const audited = await entries();
    kept.tooLate = await procedures.at('ecg', 'unreviewed');
    await eventually(async () => expect(await entries()).toBeGreaterThan(audited));
    await stack.down();
    const bucket = await startS3();
    cpSync(s3.folder, bucket.folder, { recursive: true, preserveTimestamps: true });

    await Promise.all([postgres.stop(), s3.stop()]);
    for (const { config } of streams) await manager.streams.delete(config.name);
    heard.length = 0;

    s3 = bucket;
    await openSite('second');
    for (const stream of streams) await restoreStream(bus, stream);
    expect(run('migrate')).toMatchObject({ status: 0, stderr: '' });
    await stack.up({ environment });
    expect(run('rebuild all')).toMatchObject({ status: 0, stderr: '' });
    verified = run('audit verify');
    expect(commands).toEqual([]);
  });

  it('has its recordings and signed reports, byte for byte, and nothing from after the backup', async () => {
    expect((await api.get(`/procedures/${kept.signed.id}/report.pdf`)).equals(kept.pdf)).toBe(true);
    expect(await rawData(kept.signed)).toEqual(kept.rawData);
    const pdf = await api.get(`/procedures/${kept.signedInFlight.id}/report.pdf`);
    expect(await pdfText(pdf)).toContain(kept.signedInFlight.conclusion);
    expect((await api.send('GET', `/procedures/${kept.tooLate.id}`)).status).toBe(404);
  });

  it('shows what the events in flight would have told', async () => {
    expect((await api.get('/procedures?q=corrected')).items).toMatchObject([{ id: kept.sent.id }]);
    const { items } = await api.get(`/devices/${kept.sent.deviceId}/events`);
    expect(items.map(({ action }) => action)).toEqual(['returned', 'enrolled', 'registered']);
    const milestones = await stack.query('select status from reporting.milestones where id = $1', [
      kept.signedInFlight.id,
    ]);
    expect(milestones).toEqual([{ status: 'finalised' }]);
  });

  it('analyses a study that is sent again, and holds no news of it for the events that were lost', async () => {
    expect((await procedures.read(kept.sent)).status).toBe('sent-for-analysis');
    await procedures.act(kept.sent, 'resend');
    await eventually(() =>
      expect(heard).toContainEqual(expect.objectContaining({ procedureId: kept.sent.id, event: 'analysed' })),
    );
  });

  it('keeps three copies of each stream and its subscriber, and sets no event aside', async () => {
    const streams = await manager.streams.list().next();
    expect(streams.map(({ config }) => config.num_replicas)).toEqual([3, 3, 3, 3]);
    expect(stack.cli(['subscriber', 'list']).stdout).toMatch(/^emr\t/);
    expect((await manager.streams.info(bus.names.stream('dead'))).state.messages).toBe(0);
  });

  it('reports the audit entries that it lacks, and verifies from there on', async () => {
    const [, last] = /^Entr(?:y|ies \d+ to) (\d+) w(?:as|ere) removed\.\nThe audit trail is NOT intact: 1 fault/.exec(
      verified.stdout,
    );
    await eventually(() => expect(stack.cli(['audit', 'verify', '--after', String(Number(last) + 1)]).status).toBe(0));
  });
});
