import type { Kysely } from 'kysely';
import { Database } from '../database/database';
import { AuditLog } from './audit-log';
import { KeptFiles } from './kept-files';
import { Outbox } from './outbox';
import type { Runtime } from './runtime';

/** The context of one request, event or job: its transaction, and the things that commit with it. */
export class Work {
  /** The database with no tenant filter. What a caller asks for is found with `Call.repository`. */
  readonly unscoped: Pick<Database, 'em' | 'rows' | 'row'>;
  readonly events: Pick<Outbox, 'emit' | 'publish'>;
  readonly audit: AuditLog;
  readonly files: KeptFiles;
  private readonly database: Database;
  private readonly outbox: Outbox;
  private lastStep?: () => void;

  constructor(readonly runtime: Runtime) {
    this.unscoped = this.database = new Database(runtime.orm);
    this.events = this.outbox = new Outbox(runtime, this.database);
    this.audit = new AuditLog(this.outbox);
    this.files = new KeptFiles(runtime.files, this.database);
  }

  /** Whether its transaction has written or locked anything. From then on it may ask no other service. */
  get holdsTransaction(): boolean {
    return this.database.hasBegun;
  }

  /** Runs `body` in a transaction, or in the one that is open. `first` runs just before the first write or lock. */
  async transaction<T>(body: () => Promise<T>, first?: (transaction: Kysely<unknown>) => Promise<void>): Promise<T> {
    if (this.database.isInTransaction) return body();
    let committed = false;
    try {
      return await this.database.transaction(async () => {
        this.afterCommit(() => (committed = true));
        const value = await body();
        // Rows are written, and so locked, before their events enter the outbox. That keeps one row's events in order.
        await this.database.em.flush();
        this.lastStep?.();
        await this.outbox.write();
        return value;
      }, first);
    } finally {
      this.outbox.clear();
      this.audit.endTransaction(committed);
    }
  }

  /** Runs at the end of each of this work's transactions. */
  beforeEachCommit(step: () => void): void {
    this.lastStep = step;
  }

  /** Runs after the commit, and before the caller is answered. */
  afterCommit(step: () => unknown): void {
    this.database.afterCommit(step);
  }
}
