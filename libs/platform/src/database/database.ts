import type { EntityManager, MikroORM } from '@mikro-orm/postgresql';
import { type Compilable, type Kysely, type RawBuilder } from 'kysely';
import { Transaction } from './transaction';

/** SQL from `typedTables`, or from the `sql` template where that reads better. */
export type Query<Row> = RawBuilder<Row> | Compilable<Row>;

export interface RowSource {
  rows<Row>(query: Query<Row>): Promise<Row[]>;
}

/** The service's database for one piece of work: a MikroORM context of its own, and the transaction that it is in. */
export class Database implements RowSource {
  readonly em: EntityManager;
  private current?: Transaction;

  constructor(private readonly orm: MikroORM) {
    this.em = orm.em.fork({ disableContextResolution: true });
  }

  get isInTransaction(): boolean {
    return this.current !== undefined;
  }

  /** Whether it holds a connection, and with it perhaps locks. */
  get hasBegun(): boolean {
    return this.current?.hasBegun ?? false;
  }

  /** Returns plain rows. Changes to entities are not flushed first. */
  async rows<Row>(query: Query<Row>): Promise<Row[]> {
    const kysely = this.em.getKysely();
    return (await ('isRawBuilder' in query ? query.execute(kysely) : kysely.executeQuery(query))).rows;
  }

  async row<Row>(query: Query<Row>): Promise<Row | undefined> {
    return (await this.rows(query))[0];
  }

  async transaction<T>(body: () => Promise<T>, first?: (transaction: Kysely<unknown>) => Promise<void>): Promise<T> {
    const transaction = new Transaction(this.orm.em.getConnection().getClient(), first);
    this.enter(transaction);
    let value: T;
    try {
      value = await body();
      await transaction.commit();
    } catch (error) {
      await transaction.rollBack();
      // A later transaction must not flush the changes that this one gave up.
      this.em.clear();
      throw error;
    } finally {
      this.enter(undefined);
    }
    for (const step of transaction.afterCommit) await step();
    return value;
  }

  afterCommit(step: () => unknown): void {
    if (!this.current) throw new TypeError('This needs a transaction');
    this.current.afterCommit.push(step);
  }

  private enter(transaction: Transaction | undefined): void {
    this.current = transaction;
    this.em.setTransactionContext(transaction?.kysely);
  }
}
