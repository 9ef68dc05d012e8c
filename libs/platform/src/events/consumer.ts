import type { DomainEvent, EventData } from '@beatbox/contracts';
import type { JsMsg } from '@nats-io/jetstream';
import { SpanKind } from '@opentelemetry/api';
import { type Kysely, sql } from 'kysely';
import { LRUCache } from 'lru-cache';
import { Loop } from '../concurrency/loop';
import type { Runtime } from '../context/runtime';
import { Work } from '../context/work';
import { prepared } from '../database/prepared';
import { isTransient } from '../errors/transient';
import type { CloudEvent } from '../nats/cloud-event';
import { log } from '../telemetry/log';
import { inSpan } from '../telemetry/tracing';
import { parseFilledIn } from '../validation/fill-in';
import { moveToDeadLetters, REPLAYED_FOR } from './dead-letters';
import { ACK_WAIT_MS, DurableConsumer } from './durable-consumer';
import { recordLag } from './measures';

/** After an outage the pause is short, so that events flow soon after it ends. */
const LONGEST_PAUSE_MS = { outage: 10_000, fault: 60_000 };

export interface ConsumerOptions<E extends DomainEvent = DomainEvent> {
  /** Part of the durable consumer's name. A new name starts again from the oldest event on the stream. */
  name: string;
  /** Events for which this is false are passed over, at no cost to the database. */
  only?(data: EventData<E>): boolean;
  /** How many events one replica handles at once. Retries and replicas reorder events anyway, so compare versions. */
  concurrency?: number;
  /** Failures on one replica after which an event goes to the dead-letter stream. An outage of something else never sends it there. */
  attempts?: number;
}

export type EventHandler<E extends DomainEvent = DomainEvent> = (
  data: EventData<E>,
  work: Work,
  event: CloudEvent,
) => Promise<void>;

/** Gives each event to a handler so that it takes effect once, however often it is delivered. */
export class EventConsumer {
  private readonly durable: string;
  private readonly inHand = new Set<Promise<void>>();
  /** By place in the stream. JetStream's own count would include the deliveries that an outage spent. */
  private readonly faults = new LRUCache<number, number>({ max: 10_000 });
  private loops: Loop[] = [];
  private stopping = false;

  constructor(
    private readonly runtime: Runtime,
    private readonly kind: DomainEvent,
    private readonly options: ConsumerOptions,
    private readonly handler: EventHandler,
  ) {
    this.durable = `${runtime.service}-${options.name}`;
  }

  async start(): Promise<void> {
    const consumer = await DurableConsumer.open(this.runtime.bus, this.kind, this.durable);
    this.loops = Array.from({ length: this.options.concurrency ?? 1 }, () =>
      new Loop(this.durable, 500, () => this.takeNext(consumer)).start(),
    );
  }

  /** Finishes the events in hand. It does not wait for an idle pull, which ends with the connection. */
  async stop(): Promise<void> {
    this.stopping = true;
    for (const loop of this.loops) void loop.stop();
    await Promise.allSettled(this.inHand);
  }

  private async takeNext(consumer: DurableConsumer): Promise<boolean> {
    if (!this.runtime.bus.connected) return false;
    const message = await consumer.next(5000);
    if (!message) return true;
    if ((message.headers?.get(REPLAYED_FOR) || this.durable) !== this.durable) {
      message.ack();
      return true;
    }
    if (this.stopping) {
      message.nak();
      return false;
    }
    const handling = this.settle(message);
    this.inHand.add(handling);
    await handling.finally(() => this.inHand.delete(handling));
    return true;
  }

  private async settle(message: JsMsg): Promise<void> {
    const heartbeat = setInterval(() => this.runtime.bus.connected && message.working(), ACK_WAIT_MS / 4);
    try {
      const event = message.json<CloudEvent>();
      await this.handle(event);
      message.ack();
      recordLag(Date.now() - Date.parse(event.time), { consumer: this.durable });
    } catch (error) {
      await this.retryOrGiveUp(message, error);
    } finally {
      clearInterval(heartbeat);
    }
  }

  private handle(event: CloudEvent): Promise<void> {
    return inSpan(`consume ${this.kind.name}`, { kind: SpanKind.CONSUMER, from: event }, async () => {
      const data: unknown = parseFilledIn(this.kind.data, event.data);
      if (this.options.only?.(data) === false) return;
      const work = new Work(this.runtime);
      let isRepeat = false;
      // An event that changes nothing begins no transaction, and so is not noted. It is harmless to handle again.
      const claim = async (transaction: Kysely<unknown>): Promise<void> => {
        const { rows } = await prepared(sql`
          insert into inbox (consumer, event_id) values (${this.durable}, ${event.id}) on conflict do nothing returning 1`).execute(
          transaction,
        );
        isRepeat = rows.length === 0;
        if (isRepeat) throw new Error('Already handled');
      };
      await work
        .transaction(() => this.handler(data, work, event), claim)
        .catch((error: unknown) => {
          if (!isRepeat) throw error;
        });
    });
  }

  private async retryOrGiveUp(message: JsMsg, error: unknown): Promise<void> {
    const { deliveryCount } = message.info;
    const context = { err: error, consumer: this.durable, sequence: message.seq, deliveryCount };
    const cause = isTransient(error) ? 'outage' : 'fault';
    const faults = (this.faults.get(message.seq) ?? 0) + 1;
    if (cause === 'fault') this.faults.set(message.seq, faults);
    if (cause === 'outage' || faults < (this.options.attempts ?? 12)) {
      log.warn(context, 'An event could not be handled, and will be tried again');
      message.nak(Math.min(LONGEST_PAUSE_MS[cause], 125 * 2 ** deliveryCount));
      return;
    }
    await moveToDeadLetters(this.runtime.bus, this.durable, message, error);
  }
}
