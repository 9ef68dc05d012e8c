import { auditRecorded } from '@beatbox/contracts';
import { randomUUID } from 'node:crypto';
import type { AuditedRecord } from '../nats/envelope';
import { auditEntries, type AuditNote } from './audit-entries';
import type { Outbox } from './outbox';

/** Keeps an audit event well under the size of a NATS message. */
const ENTRIES_PER_EVENT = 200;

/** What one piece of work adds to the audit trail. */
export class AuditLog {
  /** All that was included. The gateway audits a read or a refusal with these. */
  readonly records: AuditedRecord[] = [];
  /** Who the entries name, unless they say otherwise. */
  author: Partial<AuditNote> = {};
  private firstOfTransaction = 0;
  private detail: Record<string, string> = {};
  private hasEntry = false;

  constructor(private readonly outbox: Outbox) {}

  /** Names records that this request shows or changes. A repository does so for those that it finds or creates. */
  include(...records: AuditedRecord[]): void {
    this.records.push(...records.map(({ type, id, unitPath, patientId }) => ({ type, id, unitPath, patientId })));
  }

  /** Adds to the detail of this change's entry. */
  note(detail: Record<string, string>): void {
    Object.assign(this.detail, detail);
  }

  /** Writes an entry of its own in the current transaction. */
  write(note: AuditNote, records: readonly AuditedRecord[] = []): void {
    const entries = auditEntries({ ...this.author, ...note }, records).map((entry) => ({ ...entry, id: randomUUID() }));
    for (let first = 0; first < entries.length; first += ENTRIES_PER_EVENT) {
      this.outbox.emit(auditRecorded, { entries: entries.slice(first, first + ENTRIES_PER_EVENT) });
    }
    this.hasEntry = true;
  }

  /** A change gets an entry for the records that it included. With none, it still gets one unless it wrote its own. */
  writeChange(action: string): void {
    const records = this.records.slice(this.firstOfTransaction);
    if (records.length > 0 || !this.hasEntry) this.write({ action, detail: this.detail }, records);
  }

  endTransaction(committed: boolean): void {
    this.firstOfTransaction = this.records.length;
    this.detail = {};
    this.hasEntry &&= committed;
  }
}
