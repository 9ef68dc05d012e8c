import { allOf } from '@beatbox/access/sql';
import { type FilterQuery, LockMode, type RequiredEntityData } from '@mikro-orm/postgresql';
import { type RawBuilder, sql } from 'kysely';
import type { Database, Query, RowSource } from '../database/database';
import { notFound } from '../errors/problem';
import type { Caller } from '../security/caller';
import type { AuditLog } from './audit-log';
import { scopedTo, type TenantTable } from './tenant-table';

export interface ListOptions {
  where: Parameters<typeof allOf>[0];
  orderBy: RawBuilder<unknown>;
  limit: number;
}

/** One table as one caller sees it. A record that they can't see is 404, like one that does not exist. */
export class Repository<Row extends object> implements RowSource {
  constructor(
    private readonly table: TenantTable<Row>,
    private readonly caller: Caller,
    private readonly database: Pick<Database, 'em' | 'rows'>,
    private readonly audit: AuditLog,
  ) {}

  async find(where: FilterQuery<Row>): Promise<Row> {
    return this.found(await this.database.em.findOne<Row>(this.table.entity, where as never));
  }

  /** Reads the record afresh, and holds it until the transaction ends. */
  async lock(where: FilterQuery<Row>): Promise<Row> {
    const options = { lockMode: LockMode.PESSIMISTIC_WRITE, refresh: true } as const;
    return this.found(await this.database.em.findOne<Row>(this.table.entity, where as never, options));
  }

  canSee(row: Row): boolean {
    return this.table.allows?.(this.caller, row) ?? false;
  }

  /** It is written at the next flush. The handler requires the permission to create. */
  create(data: RequiredEntityData<Row>): Row {
    return this.audited(this.database.em.create(this.table.entity, data));
  }

  remove(row: Row): void {
    this.database.em.remove(row);
  }

  async list({ where, orderBy, limit }: ListOptions): Promise<Row[]> {
    const { entity } = this.table;
    const rows = await this.rows(sql<object>`
      select * from ${sql.id(entity.meta.tableName)} where ${allOf(where)} order by ${orderBy} limit ${limit}`);
    return rows.map((row) => this.database.em.map(entity, row));
  }

  /** Runs a `select` in which this table has only the caller's rows. */
  rows<Result>(query: Query<Result>): Promise<Result[]> {
    return this.database.rows(scopedTo(this.table, this.caller, query));
  }

  private found(row: Row | null): Row {
    if (!row || !this.canSee(row)) throw notFound(this.table.noun);
    return this.audited(row);
  }

  private audited(row: Row): Row {
    if (this.table.audited) this.audit.include(this.table.audited(row));
    return row;
  }
}
