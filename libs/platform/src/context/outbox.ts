import type { DomainEvent } from '@beatbox/contracts';
import { sql } from 'kysely';
import type { z } from 'zod';
import type { Database } from '../database/database';
import { prepared } from '../database/prepared';
import { type CloudEvent, toCloudEvent } from '../nats/cloud-event';
import type { StreamKind } from '../nats/names';
import type { Runtime } from './runtime';

/** The events of the current transaction. They reach their stream if and only if it commits. */
export class Outbox {
  private pending: { subject: string; event: string }[] = [];

  constructor(
    private readonly runtime: Runtime,
    private readonly database: Database,
  ) {}

  /** Tells the other services. */
  emit<E extends DomainEvent>(event: E, data: z.input<E['data']>, id?: string): void {
    this.publish(event.stream, event.name, toCloudEvent(this.runtime.service, event, data, id));
  }

  publish(stream: StreamKind, name: string, cloudEvent: CloudEvent): void {
    const { bus } = this.runtime;
    const event = JSON.stringify(cloudEvent);
    // It would block the outbox for good.
    if (!bus.fits(event)) throw new TypeError(`A ${cloudEvent.type} event is too large for the bus`);
    this.pending.push({ subject: bus.names.onStream(stream, name), event });
  }

  async write(): Promise<void> {
    if (this.pending.length === 0) return;
    const [subjects, events] = [this.pending.map(({ subject }) => subject), this.pending.map(({ event }) => event)];
    this.database.afterCommit(() => this.runtime.relay.wake(subjects));
    await this.database.rows(
      prepared(sql`insert into outbox (subject, event) select * from unnest(${subjects}::text[], ${events}::json[])`),
    );
  }

  clear(): void {
    this.pending = [];
  }
}
