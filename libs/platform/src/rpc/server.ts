import type { Endpoint } from '@beatbox/contracts';
import type { Msg, NatsConnection, Subscription } from '@nats-io/transport-node';
import { type MessageHandler, ServerNats } from '@nestjs/microservices';
import { SpanKind, SpanStatusCode } from '@opentelemetry/api';
import { lastValueFrom } from 'rxjs';
import type { Capacity } from '../concurrency/capacity';
import { SetupError } from '../config/settings';
import { Call } from '../context/call';
import type { Runtime } from '../context/runtime';
import { Problem } from '../errors/problem';
import type { Bus } from '../nats/bus';
import { type ReplyEnvelope, type ReplyPacket, type RequestEnvelope, writeReply } from '../nats/envelope';
import { whileHolding } from '../nats/holding';
import { REPLY_TOO_LARGE } from '../nats/shorter-page';
import { timer } from '../telemetry/metrics';
import { inSpan } from '../telemetry/tracing';
import { toProblem } from './problem.filter';

const recordAnswer = timer<{ subject: string; status: number }>(
  'beatbox.bus.request.duration.seconds',
  'Requests that a service answered over the bus',
);

const TOO_LARGE = new Problem(500, REPLY_TOO_LARGE, 'The reply is too large to send. Ask for less at a time.');

/** Nest's NATS transport, on the process's own connection. It gives each handler a `Call` as its context. */
export class BusServer extends ServerNats {
  private readonly listening: Subscription[] = [];

  constructor(
    private readonly runtime: Runtime,
    private readonly capacity: Capacity,
  ) {
    super({ serializer: { serialize: (packet: ReplyPacket) => ({ data: serialise(packet, runtime.bus) }) } });
  }

  override createNatsClient(): Promise<NatsConnection> {
    return Promise.resolve(this.runtime.bus.nats);
  }

  /** The bus reports on the connection. */
  override handleStatusUpdates(): Promise<void> {
    return Promise.resolve();
  }

  override addHandler(pattern: unknown, handler: MessageHandler, _?: boolean, extras?: { endpoint?: Endpoint }): void {
    const { endpoint } = extras ?? {};
    if (!endpoint?.access)
      throw new SetupError(`The handler of ${String(pattern)} declares no permission. Bind it with @Handle.`);
    const { nats, names } = this.runtime.bus;
    if (this.getHandlers().has(names.request(endpoint))) throw new SetupError(`${endpoint.name} has two handlers.`);
    super.addHandler(names.request(endpoint), (request: RequestEnvelope) => {
      const answer = (): Promise<ReplyEnvelope> => this.answer(endpoint, request, handler);
      return request.ticket ? whileHolding(nats, names.holding(endpoint, request.ticket), answer) : answer();
    });
  }

  override bindEvents(nats: NatsConnection): void {
    const queue = this.runtime.service;
    for (const subject of this.getHandlers().keys())
      this.listening.push(nats.subscribe(subject, { queue, callback: this.getMessageHandler(subject) as never }));
  }

  /**
   * NATS checks who publishes to a subject, but not where a consumer has its events delivered. Such a message keeps
   * the subject of its stream, and is no request.
   */
  override async handleMessage(channel: string, message: Msg): Promise<void> {
    if (message.subject === channel) await super.handleMessage(channel, message);
  }

  /** Takes no new requests, and answers those in hand, including any that were already on their way. */
  override async close(): Promise<void> {
    if (this.runtime.bus.connected) await Promise.allSettled(this.listening.splice(0).map((each) => each.drain()));
    await this.waitForHandlersInFlight(20_000);
  }

  private answer(endpoint: Endpoint, request: RequestEnvelope, handler: MessageHandler): Promise<ReplyEnvelope> {
    return inSpan(`answer ${endpoint.name}`, { kind: SpanKind.SERVER, from: request }, async (span) => {
      const startedAt = performance.now();
      const call = new Call(this.runtime, endpoint, request);
      // Each asker has a limit too, but there may be many, and they forget what has passed its deadline.
      const outcome: ReplyEnvelope = await this.capacity
        .take(endpoint.name, () => lastValueFrom<unknown>(this.transformToObservable(handler(request.input, call))))
        .then(
          (value) => ({ value }),
          (error: unknown) => ({ problem: toProblem(error).toJSON() }),
        );
      const status = outcome.problem?.status ?? 200;
      recordAnswer(performance.now() - startedAt, { subject: endpoint.name, status });
      if (status >= 500) span.setStatus({ code: SpanStatusCode.ERROR });
      return { touched: call.audit.records, kept: call.files.kept, asJson: request.asJson, ...outcome };
    });
  }
}

function serialise({ response, ...rest }: ReplyPacket, bus: Bus): Buffer | string {
  const packet = Buffer.from(writeReply({ ...rest, response }));
  if (bus.fits(packet)) return packet;
  return JSON.stringify({ ...rest, response: { kept: response?.kept, problem: TOO_LARGE.toJSON() } });
}
