import { withDatabase } from '@beatbox/platform';
import { Clinic, eventually, Procedures, recordingFor } from '@beatbox/testing';
import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';
import { PROCESSES } from '../../apps/cli/src/installation';
import { NODES } from './nats-cluster';
import { Site } from './site';
import { hesitantReceiver, locksVia, loseMigration } from './vanishing';

/** The promise: nothing that a lost machine holds blocks others for longer. */
const LIMIT_MS = 30_000;
const HOLDERS = ['procedures', 'patients', 'audit', 'analysis', 'integrations'];
let site, left, right, onRight;

beforeAll(async () => {
  site = await Site.start({ BEATBOX_MIGRATE: 'on', BEATBOX_ALLOWED_RANGES: '127.0.0.1/32' });
  await site.provision();
  [left, right] = [await site.addMachine(), await site.addMachine()];
  const others = PROCESSES.filter((name) => !HOLDERS.includes(name));
  [onRight] = await Promise.all([site.place(HOLDERS, right), site.place(HOLDERS, left), site.place(others)]);
  await site.addSuperuser();
});
afterAll(() => site?.stop());

describe('replicas on two machines', () => {
  it('are not blocked for 30 s by one that vanishes with every kind of lock', async () => {
    const { stack } = site;
    const clinic = await Clinic.create({}, stack);
    const [{ superuser: api, lab }, make] = [clinic, new Procedures(clinic)];
    const study = await make.upload(await make.enrol('holter'), recordingFor('holter'));
    const patient = `/patients/${study.patientId}`;
    const correct = (lastName) => api.send('PATCH', patient, { lastName, reason: 'Misspelt.' });
    using receiver = await hesitantReceiver();
    await api.post('/webhooks', { unitId: lab.id, url: receiver.url });

    using migration = await loseMigration(site);
    const migrationFreed = eventually(() => expect(migration.link.openAt('server')).toEqual([]), LIMIT_MS);
    expect(await locksVia(site, migration.link)).toContainEqual({
      service: 'devices',
      kind: 'advisory',
      granted: true,
    });
    const migrated = migrationFreed.then(migration.repeat).catch((error) => error);

    // With the left machine away, the right one queues for locks that the test holds, and gets them as it vanishes.
    left.cut('closed');
    await withDatabase(site.environment.DATABASE_URL, async (gate) => {
      const waiting = async (service) =>
        (await locksVia(site, right.database)).filter((lock) => lock.service === service && !lock.granted).length;
      await gate.query('begin; lock table analysis.kept_files in exclusive mode');
      await eventually(() => make.act(study, 'send-for-analysis'));
      await eventually(async () => expect([await waiting('analysis'), receiver.calls > 0]).toEqual([1, true]));
      await gate.query(
        `select pg_advisory_xact_lock(hashtext('procedures'), 1), pg_advisory_xact_lock(hashtext('audit-chain'))`,
      );
      await gate.query('select from patients.patients where id = $1 for update', [study.patientId]);
      await make.enrol('ecg');
      await eventually(async () => {
        // Several wait for one row, and must not each hold it in turn.
        if ((await waiting('patients')) < 3) void correct('Lost');
        const queues = await Promise.all(['patients', 'procedures', 'audit', 'analysis'].map(waiting));
        expect(queues.map((length, index) => length >= (index ? 1 : 3))).toEqual([true, true, true, true]);
      });
      right.cut('lost');
      await gate.query('commit');
    });
    const vanishedAt = Date.now();
    const inTime = async (what, check) => {
      await eventually(check, vanishedAt + LIMIT_MS - Date.now());
      return `${what} ${Math.round((Date.now() - vanishedAt) / 1000)} s`;
    };
    const abandoned = right.links.flatMap((link) => link.openAt('client'));
    const calls = receiver.calls;
    receiver.answers = true;
    left.mend();
    const held = [
      { service: 'procedures', kind: 'advisory' },
      { service: 'audit', kind: 'advisory' },
      { service: 'patients', kind: 'transactionid' },
      { service: 'analysis', kind: 'transactionid' },
    ].map((lock) => ({ ...lock, granted: true }));
    await eventually(
      async () => expect(await locksVia(site, right.database)).toEqual(expect.arrayContaining(held)),
      10_000,
    );

    const times = await Promise.all([
      inTime('locks', async () => expect(await locksVia(site, right.database)).toEqual([])),
      inTime('job', async () =>
        expect(await stack.query('select from analysis.jobs where claims = 1 and lease_ends_at > now()')).toEqual([]),
      ),
      inTime('delivery', () => expect(receiver.calls).toBeGreaterThan(calls)),
      inTime('subscriptions', () => expect(right.nats.flatMap((link) => link.openAt('server'))).toEqual([])),
      inTime('its own connections', () => expect(abandoned.filter(({ destroyed }) => !destroyed).length).toBe(0)),
    ]);
    process.stderr.write(`A vanished machine let go of: ${times.join(', ')}\n`);

    await eventually(async () => expect((await correct('Found')).status).toBe(200));
    for (let ask = 0; ask < 10; ask++) await api.get(patient);
    await make.until(study, ({ status }) => status === 'analysed');
    await eventually(async () => {
      expect(await stack.query('select from procedures.outbox')).toEqual([]);
      const audited = `select from audit_trail.entries where $1 = any(record_ids) and action = 'patients.edit' and outcome = 'success'`;
      expect(await stack.query(audited, [study.patientId])).toHaveLength(1);
    });
    expect(await migrated).toBe(0);
    for (const replica of onRight)
      expect([await replica.probe('live'), await replica.probe('ready')]).toEqual([200, 503]);

    right.mend();
    await site.untilReady();
    expect(site.replicas.filter(({ starts }) => starts > 1)).toEqual([]);
  });

  it('outlast refused NATS logins, and a refused subscription', async () => {
    const { nats, stack } = site;
    const refusals = () => stack.log().match(/"pid":\d+(?=.*NATS refuses the login)/g) ?? [];
    nats.editAccount(({ users }) => {
      for (const user of users) if (user.permissions) user.password = 'a slip of the hand';
    });
    await eventually(() => expect(new Set(refusals()).size).toBe(site.replicas.length));
    await eventually(() =>
      expect(nats.log().match(/authentication error.*beatbox-devices/g)?.length).toBeGreaterThan(6),
    );
    // One line for the outage, not for each try. The nodes reload in turn, so each can throw a replica out once.
    expect(refusals().length).toBeLessThanOrEqual(NODES.length * site.replicas.length);
    for (const replica of site.replicas) await eventually(async () => expect(await replica.probe('ready')).toBe(503));
    expect((await fetch(`${stack.url}/health/ready`)).status).toBe(503);
    await nats.writeAccount();
    await site.untilReady();
    expect(site.replicas.filter(({ starts }) => starts > 1)).toEqual([]);

    nats.editAccount(({ users }) => {
      users.find(({ user }) => user === 'beatbox-devices').permissions.subscribe = ['_INBOX.>'];
    });
    await eventually(() => expect(stack.log()).toMatch(/NATS refuses beatbox\.\S*devices/));
    await nats.writeAccount();
    await eventually(async () => expect((await fetch(`${stack.url}/health/ready`)).status).toBe(200));
  });
});
