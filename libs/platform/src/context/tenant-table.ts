import type { Permission, Scoped } from '@beatbox/access';
import { anyOf, type Condition } from '@beatbox/access/sql';
import type { EntitySchema } from '@mikro-orm/postgresql';
import { type RawBuilder, sql } from 'kysely';
import type { Query } from '../database/database';
import type { AuditedRecord } from '../nats/envelope';
import type { Caller } from '../security/caller';

/** Who sees a row: in SQL for lists, and in memory for one record. A table that is only ever listed has no `allows`. */
export interface Visibility<Row> {
  where(caller: Caller, table: string): Condition;
  allows?(caller: Caller, row: Row): boolean;
}

/** A table of tenants' rows, with the one rule that every read of it for a caller goes through. */
export interface TenantTable<Row extends object> extends Visibility<Row> {
  entity: EntitySchema<Row, never>;
  /** As in "No such patient." */
  noun: string;
  /** How the audit trail names a row. */
  audited?(row: Row): AuditedRecord;
}

export function visibleWith(permission: Permission): Required<Visibility<Scoped>> {
  return {
    where: (caller, table) => caller.reach(permission, table),
    allows: (caller, row) => caller.ability.can(permission, row),
  };
}

/** For rows whose permission depends on a column, such as a procedure's type. */
export function visibleBy<Column extends string, Kind extends string>(
  column: Column,
  kinds: readonly Kind[],
  permissionFor: (kind: Kind) => Permission,
): Required<Visibility<Scoped & Record<Column, Kind>>> {
  return {
    where: (caller, table) =>
      anyOf(
        kinds.map(
          (kind) => sql`${sql.ref(`${table}.${column}`)} = ${kind} and ${caller.reach(permissionFor(kind), table)}`,
        ),
      ),
    allows: (caller, row) => caller.ability.can(permissionFor(row[column]), row),
  };
}

/**
 * Hides the table behind a common table expression of the same name, which holds only the caller's rows. However the
 * query then names the table, it can't reach the others. Postgres plans it as it would a plain condition.
 */
export function scopedTo<Row, Result>(
  table: TenantTable<Row & object>,
  caller: Caller,
  query: Query<Result>,
): RawBuilder<Result> {
  const { tableName: name, schema } = table.entity.meta;
  const whole = schema ? sql.id(schema, name) : sql.id(name);
  return sql`with ${sql.id(name)} as not materialized (select * from ${whole} where ${table.where(caller, name)}) ${query}`;
}
