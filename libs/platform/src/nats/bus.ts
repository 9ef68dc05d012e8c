import type { Endpoint, Participant, Question, Reply, Service } from '@beatbox/contracts';
import { jetstream, type JetStreamClient } from '@nats-io/jetstream';
import {
  AuthorizationError,
  type NatsConnection,
  type NatsConnectionImpl,
  PermissionViolationError,
  TimeoutError,
} from '@nats-io/transport-node';
import { SpanKind } from '@opentelemetry/api';
import { randomUUID } from 'node:crypto';
import { Problem, unavailable } from '../errors/problem';
import { Capacity } from '../concurrency/capacity';
import { SetupError } from '../config/settings';
import { log } from '../telemetry/log';
import { counter } from '../telemetry/metrics';
import { currentTrace, inSpan } from '../telemetry/tracing';
import { type BusSettings, connectionOptions } from './connection';
import { type Credentials, readReply, type ReplyEnvelope, type RequestEnvelope } from './envelope';
import { isSlow, unlessDropped } from './holding';
import { Names } from './names';
import { type Pong, readPong } from './pong';
import { askingThroughReloads, connectThroughReloads } from './reloads';
import { forShorterPage, REPLY_TOO_LARGE } from './shorter-page';

/** Room in a NATS message for its headers. */
const HEADER_BYTES = 1024;

const countUnanswered = counter<{ subject: string }>(
  'beatbox.bus.unanswered',
  'Requests that no replica answered in time',
);

/** A process's one connection to NATS, and the typed way to ask a service. */
export class Bus {
  readonly jetStream: JetStreamClient;
  /** Resolves if the connection is harmed in a way that only a new process mends. */
  readonly broken: Promise<SetupError>;
  private up = true;
  /** Each ends the wait for one reply. */
  private readonly waits = new Set<(problem: Problem) => void>();

  private constructor(
    readonly self: Participant,
    readonly names: Names,
    readonly nats: NatsConnection,
    private readonly awaited: Capacity,
  ) {
    this.jetStream = jetstream(askingThroughReloads(nats));
    this.broken = new Promise((resolve) => void this.watch(resolve));
  }

  static async connect(self: Participant, settings: BusSettings): Promise<Bus> {
    const names = new Names(settings.BEATBOX_NAMESPACE);
    const options = { ...connectionOptions(settings), name: self, inboxPrefix: names.inbox(self) };
    const nats = await connectThroughReloads(options).catch((error: Error) => {
      throw new SetupError(`Could not connect to NATS at NATS_URL (${error.message}).`);
    });
    return new Bus(self, names, nats, new Capacity(settings.BEATBOX_MAX_IN_HAND));
  }

  get connected(): boolean {
    return this.up && !this.nats.isClosed();
  }

  fits(message: string | Buffer): boolean {
    return Buffer.byteLength(message) <= (this.nats.info?.max_payload ?? 2 ** 20) - HEADER_BYTES;
  }

  /** Asks a service, and throws the problem that it answers with. */
  async ask<E extends Endpoint>(endpoint: E, input: Question<E>, credentials?: Credentials): Promise<Reply<E>> {
    return valueOf(await this.exchange(endpoint, input, credentials));
  }

  /** Throws only when there is no answer: 503 when none can be expected, 504 past the endpoint's deadline. */
  exchange<E extends Endpoint>(
    endpoint: E,
    input: Question<E>,
    credentials?: Credentials,
  ): Promise<ReplyEnvelope<Reply<E>>> {
    if (!endpoint.callers.includes(this.self)) throw new TypeError(`${this.self} is not a caller of ${endpoint.name}`);
    return this.awaited.take(endpoint.name, async () => {
      for (let question = input; ;) {
        const reply = await this.send(endpoint, question, credentials);
        const shorter = reply.problem?.code === REPLY_TOO_LARGE && forShorterPage(endpoint, question);
        if (!shorter) return reply;
        question = shorter;
      }
    });
  }

  /** How some replica of the service is. */
  async ping(service: Service): Promise<Pong> {
    if (!this.connected) return { isReady: false, down: ['NATS'] };
    return this.nats
      .request(this.names.ping(service), '', { timeout: 2000 })
      .then(readPong, () => ({ isReady: false, down: [] }));
  }

  async close(): Promise<void> {
    if (this.connected) await this.nats.flush().catch(() => undefined);
    await this.nats.close();
  }

  private send<E extends Endpoint>(
    endpoint: E,
    input: Question<E>,
    credentials?: Credentials,
  ): Promise<ReplyEnvelope<Reply<E>>> {
    return inSpan(`ask ${endpoint.name}`, { kind: SpanKind.CLIENT }, async () => {
      const pattern = this.names.request(endpoint);
      const ticket = isSlow(endpoint) ? randomUUID() : undefined;
      const data: RequestEnvelope = { input, ticket, ...credentials, ...currentTrace() };
      const packet = JSON.stringify({ id: '1', pattern, data });
      if (!this.fits(packet))
        return { problem: new Problem(413, 'too-large', 'The request is too large to pass on.').toJSON() };
      if (!this.connected) throw unavailable('The message bus');

      const asked = this.nats.request(pattern, packet, { timeout: endpoint.deadlineMs }).catch((error: unknown) => {
        countUnanswered({ subject: endpoint.name });
        if (!(error instanceof TimeoutError)) throw unavailable(`The ${endpoint.service} service`);
        throw new Problem(
          504,
          'timed-out',
          `The ${endpoint.service} service did not answer within ${endpoint.deadlineMs / 1000} s.`,
        );
      });
      const answered = this.whileConnected(asked);
      const reply = await (ticket
        ? unlessDropped(this.nats, this.names.holding(endpoint, ticket), endpoint, answered)
        : answered);
      const response = readReply<Reply<E>>(reply.data);
      if (!response) throw unavailable(`The ${endpoint.service} service`);
      return response;
    });
  }

  /** NATS keeps no reply for a process that has lost its connection. */
  private whileConnected<T>(reply: Promise<T>): Promise<T> {
    const { promise, resolve, reject } = Promise.withResolvers<T>();
    this.waits.add(reject);
    reply.then(resolve, reject);
    return promise.finally(() => this.waits.delete(reject));
  }

  private async watch(onBroken: (error: SetupError) => void): Promise<void> {
    let isRefused = false;
    for await (const status of this.nats.status()) {
      const { type } = status;
      const error = type === 'error' ? status.error : undefined;
      if (error instanceof AuthorizationError && !isRefused) {
        isRefused = true;
        log.error('NATS refuses the login in NATS_URL. It will be tried until it is accepted');
      }
      // The client forgets a subscription that was refused, even if it is allowed again.
      if (error instanceof PermissionViolationError && error.operation === 'subscription')
        onBroken(new SetupError(`NATS refuses ${error.subject}. It needs this release's \`beatbox credentials\`.`));
      // The client would first wait for what it has written to leave, which towards a silent server it may never do.
      if (type === 'staleConnection') void (this.nats as NatsConnectionImpl).protocol.transport.close();
      // Each refused login is another disconnection.
      if (type !== (this.up ? 'disconnect' : 'reconnect')) continue;
      this.up = !this.up;
      if (this.up) isRefused = false;
      if (!this.up) for (const end of this.waits) end(unavailable('The message bus'));
      log[this.up ? 'info' : 'warn'](this.up ? 'Reconnected to NATS' : 'Lost the connection to NATS');
    }
    if (await this.nats.closed()) onBroken(new SetupError('The connection to NATS has ended for good.'));
  }
}

export function valueOf<Value>({ value, problem }: ReplyEnvelope<Value>): Value {
  if (problem) throw Problem.from(problem);
  return value as Value;
}
