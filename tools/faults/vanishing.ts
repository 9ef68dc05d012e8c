import { LOOPBACK, provisionDatabase } from '@beatbox/platform';
import { eventually } from '@beatbox/testing';
import { expect } from '@jest/globals';
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { portOf } from './machine';
import { Proxy } from './proxy';
import { type Site, TODAY } from './site';

// What a test needs to have a machine vanish with things in its hands.

export interface Lock {
  service: string;
  kind: string;
  granted: boolean;
}

/** The locks of the sessions that came by these links, other than the shared ones that every statement takes. */
export function locksVia(site: Site, ...links: Proxy[]): Promise<Lock[]> {
  return site.stack.query<Lock>(
    `select substr(application_name, length('beatbox-') + 1) as service, locktype as kind, granted
     from pg_locks join pg_stat_activity using (pid)
     where client_port = any($1) and locktype <> 'virtualxid' and (locktype <> 'relation' or not granted)
       and (granted or waitstart > now() - interval '7 s')`,
    [links.flatMap((link) => link.openAt('server')).map(({ localPort }) => localPort)],
  );
}

/** A webhook's receiver that answers only when it has been told to. */
export async function hesitantReceiver(): Promise<{ url: string; calls: number; answers: boolean } & Disposable> {
  const server = createServer((_, response) => {
    receiver.calls++;
    if (receiver.answers) response.writeHead(204).end();
  });
  await once(server.listen(0, LOOPBACK), 'listening');
  const receiver = {
    url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`,
    calls: 0,
    answers: false,
    [Symbol.dispose]: () => server.close().closeAllConnections(),
  };
  return receiver;
}

export interface LostMigration extends Disposable {
  link: Proxy;
  /** Resolves to the exit status of the same migration from another machine. */
  repeat(): Promise<number | null>;
}

/** Migrates a new database, from a machine that vanishes halfway. */
export async function loseMigration({ stack, environment }: Site): Promise<LostMigration> {
  const spare = Object.assign(new URL(environment['DATABASE_URL']), { pathname: 'spare' });
  const role = { service: 'devices', name: 'spare_devices', password: 'spare' } as const;
  await stack.query('create database spare');
  await provisionDatabase(spare.href, [role]);
  const url = Object.assign(spare, { username: role.name, password: role.password }).href;
  const migrate = (DATABASE_URL: string): ChildProcess =>
    spawn(process.execPath, [join(TODAY, 'devices.js'), 'migrate'], {
      env: { DATABASE_URL, AWS_EC2_METADATA_DISABLED: 'true' },
      stdio: 'ignore',
    });

  const link = await Proxy.to(portOf(url));
  link.loseAfter(/create table outbox/);
  const lost = migrate(link.reroute(url));
  await eventually(() => expect(link.isCut).toBe(true));
  lost.kill('SIGKILL');
  return {
    link,
    repeat: async () => ((await once(migrate(url), 'exit')) as [number | null])[0],
    [Symbol.dispose]: () => link.close(),
  };
}
