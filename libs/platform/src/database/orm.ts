import { MikroORM, type Options } from '@mikro-orm/postgresql';
import pg from 'pg';
import { z } from 'zod';
import { DatabaseUrl } from '../config/settings';
import { log } from '../telemetry/log';
import { traceStatements } from '../telemetry/sql';
import { PLATFORM_ENTITIES } from './platform.entities';
import { nameMarkedStatements } from './prepared';
import { schemaOf, type ServiceSchema } from './schema';
import { Sessions } from './sessions';

export const databaseSettings = {
  DATABASE_URL: DatabaseUrl,
  BEATBOX_DB_POOL: z.coerce.number().int().min(2).max(200).default(10),
};
export type DatabaseSettings = z.output<z.ZodObject<typeof databaseSettings>>;

/** Nearly every moment comes as `2025-03-01 09:30:00.12+00`, which needs no `Date`. */
function isoMoment(text: string): string {
  if (text[10] !== ' ' || !text.endsWith('+00')) return new Date(text).toISOString();
  return `${text.slice(0, 10)}T${text.slice(11, 19)}.${text.slice(20, -3).padEnd(3, '0').slice(0, 3)}Z`;
}

const UUID_ARRAY: number = 2951;

/** A UUID needs no quoting, so every row's unit path can do without the driver's general parser. */
function uuids(text: string): (string | null)[] {
  return text === '{}'
    ? []
    : text
        .slice(1, -1)
        .split(',')
        .map((id) => (id === 'NULL' ? null : id));
}

/** Rows come back ready for JSON: a date stays a calendar date, a moment is ISO text in UTC, and a count is a number. */
function jsonTypes(): pg.TypeOverrides {
  const { DATE, TIMESTAMPTZ, INT8, NUMERIC } = pg.types.builtins;
  const types = new pg.TypeOverrides();
  types.setTypeParser(DATE, (text: string) => text);
  types.setTypeParser(TIMESTAMPTZ, isoMoment);
  types.setTypeParser(UUID_ARRAY, uuids);
  types.setTypeParser(INT8, Number);
  types.setTypeParser(NUMERIC, Number);
  return types;
}

export function openOrm(
  { service, entities }: ServiceSchema,
  settings: DatabaseSettings,
  options?: Pick<Options, 'schema' | 'schemaGenerator'>,
): MikroORM {
  return new MikroORM({
    ...options,
    clientUrl: settings.DATABASE_URL,
    entities: [...PLATFORM_ENTITIES, ...entities],
    ensureDatabase: false,
    // Its own messages quote queries with their values.
    logger: () => log.debug('MikroORM reported an event'),
    driverOptions: {
      connectionString: settings.DATABASE_URL,
      application_name: `beatbox-${service}`,
      max: settings.BEATBOX_DB_POOL,
      idleTimeoutMillis: 30_000,
      connectionTimeoutMillis: 5000,
      keepAlive: true,
      keepAliveInitialDelayMillis: 10_000,
      onPoolCreated(pool: pg.Pool) {
        pool.options.types = jsonTypes();
        Sessions.watch(pool, { search_path: `${schemaOf(service)},public`, TimeZone: 'UTC', jit: 'off' });
        pool.on('connect', nameMarkedStatements).on('connect', traceStatements);
      },
    },
  });
}
