import type { MikroORM } from '@mikro-orm/postgresql';
import type { Msg } from '@nats-io/transport-node';
import { Module, type Type } from '@nestjs/common';
import { DiscoveryService, NestFactory } from '@nestjs/core';
import { sql } from 'kysely';
import { Capacity } from '../concurrency/capacity';
import { readSettings, Secret, Switch } from '../config/settings';
import type { Runtime } from '../context/runtime';
import { withDatabase } from '../database/connect';
import { migrate, requireMigrated } from '../database/migrations';
import { databaseSettings, openOrm } from '../database/orm';
import type { ServiceSchema } from '../database/schema';
import { Consumers } from '../events/consumers';
import { watchOutbox } from '../events/measures';
import { OutboxRelay } from '../events/relay';
import { Files } from '../files/files';
import { Scheduler } from '../jobs/scheduler';
import { Mailer } from '../mail/mailer';
import { Bus } from '../nats/bus';
import { busSettings } from '../nats/connection';
import { sendPong } from '../nats/pong';
import { RpcProblemFilter } from '../rpc/problem.filter';
import { RpcModule } from '../rpc/rpc.module';
import { BusServer } from '../rpc/server';
import { SecretBox } from '../security/secrets';
import { nestLogger } from '../telemetry/log';
import { Housekeeping } from './housekeeping';
import { PlatformModule } from './platform.module';
import { type Running, runProcess } from './process';
import { Readiness } from './readiness';
import type { Untimed } from './start-limit';

export interface ServiceDefinition extends ServiceSchema {
  modules: Type[];
}

@Module({ imports: [RpcModule], providers: [Consumers, Scheduler, Housekeeping] })
class ServiceModule {}

/** The whole of a service's `main.ts`. With the argument `migrate`, the process migrates its schema and ends. */
export function runService(definition: ServiceDefinition): Promise<never> {
  return runProcess(definition.service, async (untimed) => {
    if (process.argv[2] !== 'migrate') return startService(definition, process.env, untimed);
    await untimed(() => migrateSchema(definition, process.env));
    return undefined;
  });
}

export async function migrateSchema(schema: ServiceSchema, environment: NodeJS.ProcessEnv): Promise<void> {
  const orm = await connectOrm(schema, environment);
  await migrate(orm, schema).finally(() => orm.close());
}

export async function startService(
  definition: ServiceDefinition,
  environment: NodeJS.ProcessEnv = process.env,
  untimed: Untimed = (step) => step(),
): Promise<Running> {
  const { service, modules, conflicts } = definition;
  const settings = readSettings(
    { ...databaseSettings, ...busSettings, BEATBOX_SECRET: Secret, BEATBOX_MIGRATE: Switch.default(false) },
    environment,
  );
  const files = Files.fromEnvironment(environment);
  await using opened = new AsyncDisposableStack();
  const orm = opened.adopt(await connectOrm(definition, environment), (it) => it.close());
  await (settings.BEATBOX_MIGRATE ? untimed(() => migrate(orm, definition)) : requireMigrated(orm, definition));
  const bus = opened.adopt(await Bus.connect(service, settings), (it) => it.close());
  const secrets = new SecretBox(settings.BEATBOX_SECRET, service);
  const relay = new OutboxRelay(orm, bus);
  const runtime: Runtime = { service, orm, bus, files, secrets, relay };

  const server = new BusServer(runtime, new Capacity(settings.BEATBOX_MAX_IN_HAND));
  const app = await NestFactory.createMicroservice(
    { module: ServiceModule, imports: [PlatformModule.forRoot(runtime), ...modules] },
    { strategy: server, logger: nestLogger, abortOnError: false },
  );
  await app.useGlobalFilters(new RpcProblemFilter(conflicts)).listen();
  const background = [app.get(Consumers), app.get(Scheduler)];
  for (const work of background) await work.start();
  relay.start();
  watchOutbox(runtime);

  const needs = {
    // A write, which a read-only server refuses.
    Postgres: () => sql`delete from inbox where false`.execute(orm.em.getKysely()),
    'the file store': () => files.check(),
  };
  const mailer = app
    .get(DiscoveryService)
    .getProviders()
    .find(({ token }) => token === Mailer)?.instance as Mailer | undefined;
  const readiness = new Readiness({ ...needs, ...(mailer && { mail: () => mailer.check() }) });
  const answer = async (ping: Msg): Promise<void> => {
    const down = await readiness.down();
    // Mail waits in its outbox, and fails no request.
    if (bus.connected) sendPong(ping, { isReady: !down.some((name) => name in needs), down });
  };
  const pings = bus.nats.subscribe(bus.names.ping(service), {
    queue: service,
    callback: (error, ping) => void (error ?? answer(ping)),
  });
  await bus.nats.flush();

  const connections = opened.move();
  return {
    isReady: async () => bus.connected && (await readiness.down(Object.keys(needs))).length === 0,
    broken: bus.broken,
    async stop() {
      pings.unsubscribe();
      await Promise.all([server.close(), ...background.map((work) => work.stop())]);
      await app.close();
      await relay.stop();
      await connections.disposeAsync();
    },
  };
}

async function connectOrm(schema: ServiceSchema, environment: NodeJS.ProcessEnv): Promise<MikroORM> {
  const settings = readSettings(databaseSettings, environment);
  // The pool connects only at its first query, whose failure would not say which setting to look at.
  await withDatabase(settings.DATABASE_URL, () => Promise.resolve());
  const orm = openOrm(schema, settings);
  await orm.connect();
  return orm;
}
