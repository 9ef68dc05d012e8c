import type { DomainEvent } from '@beatbox/contracts';
import {
  AckPolicy,
  type Consumer,
  type ConsumerMessages,
  DeliverPolicy,
  JetStreamApiCodes,
  JetStreamApiError,
  type JsMsg,
} from '@nats-io/jetstream';
import { nanos, PermissionViolationError, TimeoutError } from '@nats-io/transport-node';
import { tryAgain } from '../concurrency/try-again';
import { SetupError } from '../config/settings';
import type { Bus } from '../nats/bus';
import { log } from '../telemetry/log';
import { watchConsumer } from './measures';

export const ACK_WAIT_MS = 10_000;
const CHECK_MS = 10_000;

/** The place of a service in a stream of events, which its replicas share. If NATS loses it, it is made again. */
export class DurableConsumer {
  private checkedAt = performance.now();

  private constructor(
    private readonly name: string,
    private readonly consumer: Consumer,
    private readonly make: () => Promise<Consumer>,
  ) {}

  static async open(bus: Bus, kind: DomainEvent, durable: string): Promise<DurableConsumer> {
    // A busy cluster can leave the request unanswered while it chooses the consumer's leader.
    const make = (): Promise<Consumer> =>
      tryAgain(
        () => add(bus, kind, durable),
        (error) => error instanceof TimeoutError,
      );
    const consumer = await make();
    watchConsumer(bus, consumer, durable);
    return new DurableConsumer(durable, consumer, make);
  }

  async next(waitMs: number): Promise<JsMsg | null> {
    await this.check();
    return this.consumer.next({ expires: waitMs });
  }

  async fetch(most: number, waitMs: number): Promise<ConsumerMessages> {
    await this.check();
    return this.consumer.fetch({ max_messages: most, expires: waitMs });
  }

  /** A pull from a consumer that is gone can look like one from a quiet stream. */
  private async check(): Promise<void> {
    if (performance.now() < this.checkedAt + CHECK_MS) return;
    this.checkedAt = performance.now();
    try {
      await this.consumer.info();
    } catch (error) {
      if (!(error instanceof JetStreamApiError && error.code === JetStreamApiCodes.ConsumerNotFound)) throw error;
      await this.make();
      log.warn({ consumer: this.name }, 'A consumer was gone from NATS, and starts again from the oldest event');
    }
  }
}

async function add({ jetStream, names }: Bus, kind: DomainEvent, durable: string): Promise<Consumer> {
  const { consumers } = await jetStream.jetstreamManager(false);
  const info = await consumers
    .add(names.stream(kind.stream), {
      durable_name: durable,
      filter_subject: names.onStream(kind.stream, kind.name),
      deliver_policy: DeliverPolicy.All,
      ack_policy: AckPolicy.Explicit,
      ack_wait: nanos(ACK_WAIT_MS),
    })
    .catch((error: Error) => {
      if (!(error.cause instanceof PermissionViolationError)) throw error;
      throw new SetupError(
        `NATS does not allow the consumer ${durable}. It must be in the contracts' CONSUMERS, and the server must have this release's \`beatbox credentials\`.`,
      );
    });
  return jetStream.consumers.getConsumerFromInfo(info);
}
