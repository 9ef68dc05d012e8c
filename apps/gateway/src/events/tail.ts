import { unitIdOf, type UnitPath } from '@beatbox/access';
import { type Bus, log } from '@beatbox/platform';
import { type Consumer, type ConsumerMessages, DeliverPolicy } from '@nats-io/jetstream';
import { type StoredEvent, storedEvent, temporaryConsumer } from './stored-event';

const BATCH = { max_messages: 100, expires: 15_000 };
const EVERY_UNIT = '';

export interface Follower {
  /** None lies within another. The empty path stands for every unit. */
  readonly units: readonly UnitPath[];
  /** Every later event of its units will be offered. This one and the earlier ones will not. */
  startAfter(event: StoredEvent): void;
  offer(event: StoredEvent): void;
  end(): void;
}

/**
 * A gateway's one consumer of new events, which all its feeds share. It waits for none of them. It ends with its last
 * follower, or else at the first fault, and takes its followers with it.
 */
export class Tail {
  /** Settles once NATS has made the consumer, or refused to. */
  readonly opened: Promise<Consumer>;
  isOpen = true;
  private readonly byUnit = new Map<string, Set<Follower>>();
  private readonly followers = new Set<Follower>();
  private latest?: StoredEvent;
  private messages?: ConsumerMessages;

  constructor(bus: Bus) {
    this.opened = temporaryConsumer(bus, { deliver_policy: DeliverPolicy.Last });
    void this.run();
  }

  add(follower: Follower): void {
    this.followers.add(follower);
    for (const key of follower.units.map(keyOf))
      this.byUnit.set(key, (this.byUnit.get(key) ?? new Set()).add(follower));
    if (this.latest) follower.startAfter(this.latest);
  }

  remove(follower: Follower): void {
    this.followers.delete(follower);
    for (const key of follower.units.map(keyOf)) {
      this.byUnit.get(key)?.delete(follower);
      if (this.byUnit.get(key)?.size === 0) this.byUnit.delete(key);
    }
    if (this.followers.size > 0) return;
    this.isOpen = false;
    this.messages?.stop();
  }

  private async run(): Promise<void> {
    let consumer: Consumer | undefined;
    try {
      await this.relay((consumer = await this.opened));
    } catch (error) {
      if (this.isOpen) log.warn({ err: error }, 'The live feeds lost their stream, and their clients must resume');
    }
    this.isOpen = false;
    for (const follower of this.followers) follower.end();
    await consumer?.delete().catch(() => undefined);
  }

  private async relay(consumer: Consumer): Promise<void> {
    for (let taken = 0; this.isOpen;) {
      this.messages = await consumer.fetch(BATCH);
      if (!this.isOpen) this.messages.stop();
      for await (const message of this.messages) {
        if (message.info.deliverySequence !== ++taken) throw new Error('An event was lost on the way');
        this.hand(storedEvent(message));
      }
      // With none behind it, a lost event shows no gap.
      if (this.isOpen && (await consumer.info()).delivered.consumer_seq !== taken)
        throw new Error('An event was lost on the way');
    }
  }

  private hand(event: StoredEvent): void {
    if (this.latest) {
      for (const key of [EVERY_UNIT, ...event.unitPath])
        for (const follower of this.byUnit.get(key) ?? []) follower.offer(event);
    } else for (const follower of this.followers) follower.startAfter(event);
    this.latest = event;
  }
}

function keyOf(path: UnitPath): string {
  return path.length > 0 ? unitIdOf(path) : EVERY_UNIT;
}
