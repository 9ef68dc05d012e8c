import { type AuditEntry, auditRecorded } from '@beatbox/contracts';
import { Bus, log, takeForOneEvent, toCloudEvent, unavailable } from '@beatbox/platform';
import { Injectable } from '@nestjs/common';

interface Waiting {
  entry: AuditEntry;
  stored: PromiseWithResolvers<undefined>;
}

/**
 * Records reads and refusals, which have no transaction to ride in. They go straight to the audit stream; entries
 * that arrive while one write is under way share the next.
 */
@Injectable()
export class AuditTrail {
  private readonly waiting: Waiting[] = [];
  private writing = false;

  constructor(private readonly bus: Bus) {}

  /** Resolves once JetStream holds the entries. */
  async record(entries: AuditEntry[]): Promise<void> {
    if (!this.bus.connected) throw unavailable('The audit trail');
    const added = entries.map((entry) => ({ entry, stored: Promise.withResolvers<undefined>() }));
    this.waiting.push(...added);
    if (!this.writing) void this.write();
    await Promise.all(added.map(({ stored }) => stored.promise));
  }

  private async write(): Promise<void> {
    this.writing = true;
    while (this.waiting.length > 0) {
      const batch = takeForOneEvent(this.waiting, ({ entry }) => JSON.stringify(entry));
      try {
        const event = toCloudEvent('gateway', auditRecorded, { entries: batch.map(({ entry }) => entry) });
        const subject = this.bus.names.onStream(auditRecorded.stream, auditRecorded.name);
        await this.bus.jetStream.publish(subject, JSON.stringify(event), { msgID: event.id });
        for (const { stored } of batch) stored.resolve(undefined);
      } catch (error) {
        log.error({ err: error }, 'Audit entries could not be stored');
        for (const { stored } of [...batch, ...this.waiting.splice(0)]) stored.reject(unavailable('The audit trail'));
      }
    }
    this.writing = false;
  }
}
