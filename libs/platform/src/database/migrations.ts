import type { MikroORM } from '@mikro-orm/postgresql';
import { sql } from 'kysely';
import { setTimeout as sleep } from 'node:timers/promises';
import { SetupError } from '../config/settings';
import { isTransient } from '../errors/transient';
import { log } from '../telemetry/log';
import { schemaOf, type ServiceSchema, type SqlMigration } from './schema';

const PLATFORM_MIGRATIONS: readonly SqlMigration[] = [
  {
    name: 'platform-001-tables',
    sql: `
      create table outbox (
        position bigint generated always as identity primary key,
        subject text not null,
        event json not null
      );
      create table inbox (
        consumer text not null,
        event_id uuid not null,
        handled_at timestamptz not null default now(),
        primary key (consumer, event_id)
      );
      create index inbox_age on inbox (handled_at);
      create table idempotent_requests (
        actor_id uuid not null,
        key text not null,
        fingerprint text not null,
        sealed_outcome text,
        created_at timestamptz not null default now(),
        primary key (actor_id, key)
      );
      create index idempotent_requests_age on idempotent_requests (created_at);
      create table kept_files (key text primary key);
      create table outgoing_mail (
        id uuid primary key,
        sealed_message text not null,
        attempts integer not null default 0,
        due_at timestamptz not null default now(),
        created_at timestamptz not null default now()
      );
    `,
  },
];

/**
 * How long each try waits for a table, in milliseconds. Requests queue behind a migration that waits, so at first it
 * gives way: before Postgres would look for a deadlock, and perhaps end a request for it.
 */
const LOCK_WAITS = [200, 200, 200, 500, 2000, 5000, 10_000, 10_000];
const PAUSE_MS = 500;

const TAKE_TURN = sql<{ taken: boolean }>`select pg_try_advisory_xact_lock(hashtext(current_schema()), 0) as taken`;

/** Applies what is pending, in one transaction. Replicas that start together take turns. */
export async function migrate(orm: MikroORM, schema: ServiceSchema): Promise<void> {
  for (const [index, lockWaitMs] of LOCK_WAITS.entries()) {
    try {
      return await tryToMigrate(orm, schema, lockWaitMs);
    } catch (error) {
      if (!isTransient(error) || index === LOCK_WAITS.length - 1) throw error;
      log.warn({ err: error }, 'The migrations were rolled back, and will be tried again');
      await sleep(PAUSE_MS);
    }
  }
}

async function tryToMigrate(
  orm: MikroORM,
  { service, migrations: own }: ServiceSchema,
  lockWaitMs: number,
): Promise<void> {
  if ((await pendingMigrations(orm, own)).length === 0) return;
  const { Migration, Migrator } = await import('@mikro-orm/migrations');
  orm.config.set('migrations', {
    ...orm.config.get('migrations'),
    // Given a `schema`, it would reset the session's search path after each step.
    tableName: `${schemaOf(service)}.mikro_orm_migrations`,
    snapshot: false,
    silent: true,
    migrationsList: inOrder(own).map((step) => ({
      name: step.name,
      class: class extends Migration {
        override async up(): Promise<void> {
          await sql
            .raw(`set local lock_timeout = ${lockWaitMs}; ${step.sql}`)
            .execute(this.getEntityManager().getKysely());
        }
      },
    })),
  });
  await orm.em.fork().transactional(async (em) => {
    // Another's turn may take any time, and a lost machine must not be left in the queue for it.
    while (!(await TAKE_TURN.execute(em.getKysely())).rows[0].taken) await sleep(PAUSE_MS);
    await new Migrator(orm.em).up();
  });
}

export async function requireMigrated(orm: MikroORM, { migrations: own }: ServiceSchema): Promise<void> {
  const pending = await pendingMigrations(orm, own);
  if (pending.length > 0) throw new SetupError(`Run \`beatbox migrate\` first. Pending: ${pending.join(', ')}.`);
}

function inOrder(own: readonly SqlMigration[]): SqlMigration[] {
  return [...PLATFORM_MIGRATIONS, ...own.toSorted((a, b) => (a.name < b.name ? -1 : 1))];
}

async function pendingMigrations(orm: MikroORM, own: readonly SqlMigration[]): Promise<string[]> {
  const database = orm.em.getKysely();
  const table = await sql<{ name: string | null }>`select to_regclass('mikro_orm_migrations') as name`.execute(
    database,
  );
  const applied = table.rows[0].name
    ? (await sql<{ name: string }>`select name from mikro_orm_migrations`.execute(database)).rows
    : [];
  return inOrder(own)
    .map(({ name }) => name)
    .filter((name) => !applied.some((row) => row.name === name));
}
