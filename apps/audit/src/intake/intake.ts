import { auditRecorded } from '@beatbox/contracts';
import { type CloudEvent, compiled, DurableConsumer, Loop, moveToDeadLetters, Runtime } from '@beatbox/platform';
import type { JsMsg } from '@nats-io/jetstream';
import { Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import { Chain } from '../chain/chain';
import { type Row, toRow } from '../chain/row';

const DURABLE = 'audit-entries';
const EVENTS_PER_BATCH = 250;
const GATHER_MS = 1000;

/**
 * Moves entries from their stream to the table. It gathers events for a second, so that they share one transaction and
 * one anchor. The stream keeps an event until it is acknowledged, and hands it out again if storing it fails.
 */
@Injectable()
export class Intake implements OnApplicationBootstrap, OnModuleDestroy {
  private loop?: Loop;

  constructor(
    private readonly runtime: Runtime,
    private readonly chain: Chain,
  ) {}

  async onApplicationBootstrap(): Promise<void> {
    const consumer = await DurableConsumer.open(this.runtime.bus, auditRecorded, DURABLE);
    this.loop = new Loop(DURABLE, 500, () => this.takeBatch(consumer)).start();
  }

  async onModuleDestroy(): Promise<void> {
    await this.loop?.stop();
  }

  private async takeBatch(consumer: DurableConsumer): Promise<boolean> {
    const { bus } = this.runtime;
    if (!bus.connected) return false;
    const taken: JsMsg[] = [];
    const rows: Row[] = [];
    for await (const message of await consumer.fetch(EVENTS_PER_BATCH, GATHER_MS)) {
      try {
        const { id, data } = message.json<CloudEvent>();
        rows.push(
          ...compiled(auditRecorded.data)
            .parse(data)
            .entries.map((entry, index) => toRow(entry, id, index)),
        );
        taken.push(message);
      } catch (error) {
        await moveToDeadLetters(bus, DURABLE, message, error);
      }
    }
    if (rows.length > 0) await this.chain.append(rows);
    for (const message of taken) message.ack();
    return true;
  }
}
