import type { Endpoint, Question, Reply, Route } from '@beatbox/contracts';
import {
  type AuditedRecord,
  auditEntries,
  type AuditNote,
  type Bus,
  type Caller,
  type Credentials,
  folded,
  type Login,
  type ReplyEnvelope,
  unauthenticated,
  valueOf,
} from '@beatbox/platform';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { Lease, Leases } from '../access/leases';
import type { AuditTrail } from '../audit/trail';
import type { RawInput } from './input';

export interface Connections {
  bus: Bus;
  leases: Leases;
  trail: AuditTrail;
}

type SendOptions = Pick<Credentials, 'idempotencyKey' | 'asJson'>;

/** One HTTP request on its way through the gateway. */
export class Exchange {
  readonly input: RawInput = {};
  login?: Login;
  /** As of the latest lease. */
  caller?: Caller;
  /** The records that the latest reply from a service was about. */
  private records: AuditedRecord[] = [];

  constructor(
    private readonly connections: Connections,
    readonly route: Route,
    readonly request: FastifyRequest,
    readonly reply: FastifyReply,
  ) {}

  /** The caller's rights as of now. An upload or a stream that outlasts a lease is checked against a new one. */
  async lease(): Promise<Lease> {
    if (!this.login) throw unauthenticated('This needs a login.');
    const lease = await this.connections.leases.of(this.login);
    this.caller = lease.caller;
    return lease;
  }

  /** Asks a service on the caller's behalf. A read is in the audit trail before its answer is returned. */
  async ask<E extends Endpoint>(endpoint: E, input: Question<E>, idempotencyKey?: string): Promise<Reply<E>> {
    return valueOf(await this.sendAudited(endpoint, input, { idempotencyKey }));
  }

  /** As `ask`, but the answer stays the JSON that the service wrote. */
  async askForJson<E extends Endpoint>(
    endpoint: E,
    input: Question<E>,
    idempotencyKey?: string,
  ): Promise<Buffer | string | undefined> {
    const reply = await this.sendAudited(endpoint, input, { idempotencyKey, asJson: true });
    return reply.json ?? JSON.stringify(valueOf(reply));
  }

  /** Asks for the gateway's own use. The answer is not shown to the caller, and so is not audited. */
  async peek<E extends Endpoint>(endpoint: E, input: Question<E>): Promise<Reply<E>> {
    return valueOf(await this.send(endpoint, input));
  }

  /** The service's reply as it came, problem and all. */
  async send<E extends Endpoint>(
    endpoint: E,
    input: Question<E>,
    options?: SendOptions,
  ): Promise<ReplyEnvelope<Reply<E>>> {
    const pass = this.login && (await this.lease()).pass;
    const client = { address: this.request.ip, userAgent: this.request.headers['user-agent']?.slice(0, 200) };
    const reply = await this.connections.bus.exchange(endpoint, input, { pass, client, ...options });
    this.records = reply.touched ?? [];
    return reply;
  }

  audit(note: AuditNote, records: readonly AuditedRecord[] = this.records): Promise<void> {
    const { actor, units = [] } = this.caller ?? {};
    return this.connections.trail.record(
      folded(auditEntries({ actor, accountUnits: [...units], address: this.request.ip, ...note }, records)),
    );
  }

  private async sendAudited<E extends Endpoint>(
    endpoint: E,
    input: Question<E>,
    options: SendOptions,
  ): Promise<ReplyEnvelope<Reply<E>>> {
    const reply = await this.send(endpoint, input, options);
    if (!reply.problem && endpoint.effect === 'read') await this.audit({ action: endpoint.name });
    return reply;
  }
}
