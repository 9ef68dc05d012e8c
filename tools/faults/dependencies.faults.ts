import { isTransient, LOOPBACK } from '@beatbox/platform';
import { Clinic, eventually, Procedures, startS3, unique } from '@beatbox/testing';
import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';
import { once } from 'node:events';
import { rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { text } from 'node:stream/consumers';
import { SMTPServer } from 'smtp-server';
import { PROCESSES } from '../../apps/cli/src/installation';
import { expectNothingLost } from './aftermath';
import { Load } from './load';
import { portOf } from './machine';
import { HAS_PGBOUNCER, startPgBouncer } from './pgbouncer';
import { Proxy } from './proxy';
import { Site } from './site';

const ends = new AsyncDisposableStack();
let site, main, aside, store, record, load, make;

beforeAll(async () => {
  const s3 = ends.adopt(await startS3(), (server) => server.stop());
  store = ends.adopt(await Proxy.to(portOf(s3.environment.S3_ENDPOINT)), (proxy) => proxy.close());
  const settings = { ...s3.environment, S3_ENDPOINT: store.reroute(s3.environment.S3_ENDPOINT), BEATBOX_MIGRATE: 'on' };
  site = ends.adopt(await Site.start(settings), (it) => it.stop());
  await site.provision();
  record = join(site.stack.folder, 'dns-record');
  writeFileSync(record, '');
  [main, aside] = [await site.addMachine(), await site.addMachine()];
  for (const { database, environment } of [main, aside]) {
    Object.assign(environment, {
      NODE_OPTIONS: `--import=${JSON.stringify(resolve('tools/faults/resolver.mjs'))}`,
      FAULTS_NAME: 'database.test',
      FAULTS_RECORD: record,
      DATABASE_URL: database.reroute(site.environment.DATABASE_URL, 'database.test'),
    });
  }
  await Promise.all(PROCESSES.map((name) => site.place([name], name === 'reporting' ? aside : main)));
  await site.addSuperuser();
  make = new Procedures(await Clinic.create({}, site.stack));
  await make.clinic.as('doctor');
  load = await Load.start(site.stack, { arrivalMs: 5000 });
});
afterAll(async () => {
  await ends.disposeAsync();
});

const readiness = async () => (await fetch(`${site.stack.url}/health/ready`)).json();
const untilReady = () =>
  eventually(async () => expect(await readiness()).toEqual({ status: 'ready', services: expect.anything() }));
const bothDatabaseLinks = (act) => [main, aside].forEach(({ database }) => act(database));
const asWriter = (statement) => site.stack.query(`begin read write; ${statement}; commit`);
const failuresToRender = () =>
  (site.stack.log().match(/^.*"consumer":"reporting-signed-pdfs".*$/gm) ?? []).map((line) => JSON.parse(line).err.code);

const OUTAGES = [
  {
    outage: "the database's name does not resolve",
    down: 'Postgres',
    begin() {
      rmSync(record);
      bothDatabaseLinks((link) => link.hangUp());
    },
    end: () => writeFileSync(record, ''),
  },
  {
    // A session keeps this setting, as one with a demoted primary stays read-only after the failover.
    outage: 'the primary is read-only',
    down: 'Postgres',
    async begin() {
      await asWriter('alter database postgres set default_transaction_read_only = on');
      bothDatabaseLinks((link) => link.hangUp());
    },
    end: () => asWriter('alter database postgres reset default_transaction_read_only'),
  },
  {
    outage: 'the file store is down',
    down: 'the file store',
    begin: () => store.cut('closed'),
    end: () => store.mend(),
  },
];

describe('an outage of a dependency', () => {
  it.each(OUTAGES)(
    'is a 503, shows in readiness, sets no event aside and heals, when $outage',
    async ({ down, begin, end }) => {
      const enrolled = await eventually(() => make.enrol('abp'));
      // A signed report's event waits for the reporting service, which takes it in the outage.
      aside.cut('closed', aside.nats);
      const { id } = await make.at('abp', 'finalised');
      const unsent = `select from procedures.outbox where position($1 in event::text) > 0`;
      await eventually(async () => expect(await site.stack.query(unsent, [id])).toEqual([]));
      const earlier = failuresToRender().length;
      await begin();
      try {
        aside.mend();
        await expect(make.upload(enrolled)).rejects.toThrow(/answered 503/);
        await eventually(async () =>
          expect(await readiness()).toMatchObject({ status: 503, detail: expect.stringContaining(down) }),
        );
        for (const replica of site.replicas.filter(({ name }) => name !== 'gateway'))
          await eventually(async () =>
            expect([await replica.probe('live'), await replica.probe('ready')]).toEqual([200, 503]),
          );
        await eventually(() => expect(failuresToRender().length).toBeGreaterThan(earlier));
      } finally {
        await end();
      }
      await untilReady();
      await eventually(() => make.upload(enrolled));
      // Only a failure that is not transient counts towards a dead letter. A dropped connection has no code.
      const codes = failuresToRender().filter((code) => code && code !== 'unavailable');
      expect(codes.filter((code) => !isTransient(Object.assign(new Error(), { code })))).toEqual([]);
      expect(await site.run(['dead-letters', 'list'])).toBe('');
      expect(site.replicas.filter(({ starts }) => starts > 1)).toEqual([]);
    },
  );

  it('is a 503 when the database falls silent, and heals with none of its connections closed', async () => {
    const enrolled = await eventually(() => make.enrol('abp'));
    const sockets = main.database.openAt('client');
    bothDatabaseLinks((link) => link.cut('lost'));
    try {
      await eventually(() => expect(sockets.filter(({ destroyed }) => !destroyed).length).toBe(0), 30_000);
      // A request that was waiting when it fell silent may have passed its deadline.
      await eventually(() => expect(make.upload(enrolled)).rejects.toThrow(/answered 503/), 30_000);
      await eventually(async () => expect((await readiness()).detail).toContain('Postgres'));
    } finally {
      bothDatabaseLinks((link) => link.mend());
    }
    await untilReady();
    await eventually(() => make.upload(enrolled));
  });

  it('fails no request when it is of mail, shows in readiness, and loses no mail however long it lasts', async () => {
    const mails: string[] = [];
    const smtp = new SMTPServer({
      disabledCommands: ['AUTH', 'STARTTLS'],
      disableReverseLookup: true,
      onData: (stream, _, done) => void text(stream).then((mail) => done(null, String(mails.push(mail)))),
    });
    await once(smtp.listen(0, LOOPBACK), 'listening');
    ends.defer(() => smtp.close());
    const link = ends.adopt(await Proxy.to(smtp.server.address().port), (proxy) => proxy.close());
    const earlier = site.replicas.find(({ name }) => name === 'identity');
    await site.place(['identity'], {
      environment: { ...main.environment, SMTP_URL: `smtp://${LOOPBACK}:${link.port}` },
    });
    await site.remove(earlier);

    link.cut('closed');
    const { superuser, lab } = make.clinic;
    const email = `${unique('staff')}@clinic.test`;
    await superuser.post('/users', {
      email,
      firstName: 'Test',
      lastName: 'Doctor',
      roles: [{ role: 'doctor', unitId: lab.id }],
    });
    const [{ attempts }] = await site.stack.query(
      `update identity.outgoing_mail set created_at = now() - interval '3 days' returning attempts`,
    );
    await eventually(async () =>
      expect(await site.stack.query('select from identity.outgoing_mail where attempts > $1', [attempts])).toHaveLength(
        1,
      ),
    );
    await eventually(async () => expect(await readiness()).toMatchObject({ status: 'ready', down: ['mail'] }));
    link.mend();
    await eventually(() => expect(mails).toEqual([expect.stringContaining(email)]));
    await untilReady();
  });
});

describe('behind PgBouncer in session mode', () => {
  (HAS_PGBOUNCER ? it : it.skip)(
    'services are provisioned, start, work, and outlast its restart (needs pgbouncer)',
    async () => {
      const { port, server } = await startPgBouncer(site.environment.DATABASE_URL);
      ends.defer(async () => {
        if (server.pid) process.kill(server.pid, 'SIGTERM');
        await server.stop();
      });
      bothDatabaseLinks((link) => {
        link.targets = [port];
        link.hangUp();
      });
      // PgBouncer's logins fail for a while after a password has been salted anew.
      const passwords = () => site.stack.query('select rolpassword from pg_authid order by rolname');
      const before = await passwords();
      await site.provision({ DATABASE_URL: main.database.reroute(site.environment.DATABASE_URL) });
      expect(await passwords()).toEqual(before);
      const devices = site.replicas.find(({ name }) => name === 'devices');
      await devices.kill();
      await devices.untilServing();
      expect(devices.starts).toBe(2);
      process.kill(server.pid, 'SIGKILL');
      await load.completions(1);
      await untilReady();
    },
  );
});

it('has lost nothing in any of them', async () => {
  await expectNothingLost(load);
  const unrendered = `select id from procedures.procedures where report_version > 0 except select procedure_id from reporting.signed_pdfs`;
  expect(await site.stack.query(unrendered)).toEqual([]);
});
