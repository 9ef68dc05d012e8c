import type { StoredFile } from '@beatbox/contracts';
import type { Database } from '../database/database';
import { KeptFileEntity } from '../database/platform.entities';
import type { Files } from '../files/files';
import { log } from '../telemetry/log';

/** Ties the fate of files to the current transaction. */
export class KeptFiles {
  /** The keys of those that are now permanent. */
  readonly kept: string[] = [];

  constructor(
    private readonly files: Files,
    private readonly database: Database,
  ) {}

  /** Makes a file from an upload or from `Files.add` permanent, if the transaction commits. */
  async keep({ key }: StoredFile): Promise<void> {
    await this.database.em.insert(KeptFileEntity, { key });
    this.database.afterCommit(() => {
      this.kept.push(key);
      return this.files.settle(key).catch(leaveForSweep);
    });
  }

  /** Removes a kept file, if the transaction commits. */
  async drop({ key }: StoredFile): Promise<void> {
    await this.database.em.nativeDelete(KeptFileEntity, { key });
    await this.files.unsettle(key);
    this.database.afterCommit(() => this.files.discard(key).catch(leaveForSweep));
  }
}

function leaveForSweep(error: unknown): void {
  log.warn({ err: error }, 'A file was left for the sweep');
}
