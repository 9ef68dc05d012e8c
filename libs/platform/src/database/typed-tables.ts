import type { InferKyselyDB } from '@mikro-orm/postgresql';
import {
  type ColumnType,
  type Driver,
  DummyDriver,
  type InsertType,
  Kysely,
  PostgresAdapter,
  PostgresIntrospector,
  PostgresQueryCompiler,
  type QueryCreator,
  type RawBuilder,
  type SelectType,
  sql,
} from 'kysely';

export function kyselyOn<Tables>(driver: Driver): Kysely<Tables> {
  return new Kysely<Tables>({
    dialect: {
      createDriver: () => driver,
      createAdapter: () => new PostgresAdapter(),
      createQueryCompiler: () => new PostgresQueryCompiler(),
      createIntrospector: (database) => new PostgresIntrospector(database),
    },
  });
}

/** In SQL's rows a moment is ISO text. */
type Read<Value> = Value extends Date ? string : Value;
type Written<Value> = Value extends Date ? Date | string : Value extends (infer Item)[] ? readonly Item[] : Value;
type Table<Columns> = {
  [Name in keyof Columns]: ColumnType<
    Read<SelectType<Columns[Name]>>,
    Written<InsertType<Columns[Name]>>,
    Written<InsertType<Columns[Name]>>
  >;
};
export type TablesOf<Entity extends { name: string }> = {
  [Name in keyof InferKyselyDB<Entity>]: Table<InferKyselyDB<Entity>[Name]>;
};

const builder = kyselyOn(new DummyDriver());

/** Builds SQL on these entities' tables, with names and types checked. `rows` and `row` run what it builds. */
export function typedTables<Entities extends { name: string }[]>(
  ..._entities: Entities
): QueryCreator<TablesOf<Entities[number]>> {
  return builder as unknown as QueryCreator<TablesOf<Entities[number]>>;
}

/** By the database's clock, which all replicas share. */
export const NOW = sql<string>`now()`;

export function fromNow(seconds: number): RawBuilder<string> {
  return sql`now() + make_interval(secs => ${seconds})`;
}

/** Whoever takes the lock of this name waits until the transaction of the one before has ended. */
export function advisoryLock(name: string, mode: 'exclusive' | 'shared' = 'exclusive'): RawBuilder<unknown> {
  const lock = sql.raw(mode === 'shared' ? 'pg_advisory_xact_lock_shared' : 'pg_advisory_xact_lock');
  return sql`select ${lock}(hashtextextended(${name}, 0))`;
}
