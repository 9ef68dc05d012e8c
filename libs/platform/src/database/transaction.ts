import { type CompiledQuery, type DatabaseConnection, DummyDriver, type Kysely, type QueryResult } from 'kysely';
import { kyselyOn } from './typed-tables';

const LITERALS = /'[^']*'/g;
const READS = /^[\s(]*(select|with)\b/i;
const WRITES_OR_LOCKS = /\b(insert|update|delete|merge|share|set_config|pg_\w*advisory\w*)\b/i;

/** Anything that is not plainly a read counts as a write. */
export function onlyReads(statement: string): boolean {
  return READS.test(statement) && !WRITES_OR_LOCKS.test(statement.replace(LITERALS, ''));
}

/**
 * A transaction that begins with its first write or lock. Until then it holds no connection, so a handler can read
 * and ask other services first. Under read committed, a read sees the same rows before `begin` as after it.
 */
export class Transaction {
  readonly afterCommit: (() => unknown)[] = [];
  /** Runs statements as part of this transaction. */
  readonly kysely: Kysely<unknown>;
  private readonly outcome = Promise.withResolvers<undefined>();
  private begun?: Promise<Kysely<unknown>>;
  private ended?: Promise<void>;
  private isOver = false;

  /** `first` runs straight after `begin`. */
  constructor(
    private readonly pool: Kysely<unknown>,
    private readonly first?: (transaction: Kysely<unknown>) => Promise<void>,
  ) {
    const connection = { executeQuery: (query) => this.execute(query) } as DatabaseConnection;
    this.kysely = kyselyOn(Object.assign(new DummyDriver(), { acquireConnection: async () => connection }));
  }

  get hasBegun(): boolean {
    return this.begun !== undefined;
  }

  async commit(): Promise<void> {
    this.isOver = true;
    this.outcome.resolve(undefined);
    await this.ended;
  }

  async rollBack(): Promise<void> {
    this.isOver = true;
    this.outcome.promise.catch(() => undefined);
    this.outcome.reject(new Error('Rolled back'));
    await this.ended?.catch(() => undefined);
  }

  private async execute<Row>(query: CompiledQuery<Row>): Promise<QueryResult<Row>> {
    const database = !this.begun && onlyReads(query.sql) ? this.pool : await (this.begun ??= this.begin());
    if (this.isOver) throw new TypeError('A statement outlived its transaction');
    return database.executeQuery(query);
  }

  private begin(): Promise<Kysely<unknown>> {
    return new Promise((resolve, reject) => {
      this.ended = this.pool.transaction().execute(async (transaction) => {
        await this.first?.(transaction);
        resolve(transaction);
        await this.outcome.promise;
      });
      this.ended.catch(reject);
    });
  }
}
