import type { UnitPath } from '@beatbox/access';
import type { ProblemDetails } from '@beatbox/contracts';
import type { TraceCarrier } from '../telemetry/tracing';

/** Where an HTTP request came from. */
export interface Client {
  address: string;
  userAgent?: string;
}

/** What travels with a request beside its input. */
export interface Credentials {
  /** The caller's ability, signed by identity. */
  pass?: string;
  idempotencyKey?: string;
  client?: Client;
}

export interface RequestEnvelope extends Credentials, TraceCarrier {
  input: unknown;
  /** Names a request to a slow endpoint, so that its asker can check that a replica still holds it. */
  ticket?: string;
}

/** A record that a request showed or changed, as the audit trail names it. */
export interface AuditedRecord {
  type: string;
  id: string;
  unitPath: UnitPath;
  patientId?: string;
}

export interface ReplyEnvelope<Value = unknown> {
  value?: Value;
  problem?: ProblemDetails;
  touched?: AuditedRecord[];
  /** The keys of the uploaded files that the service took over. */
  kept?: string[];
}

/** As Nest sends it. It has no `response` when it is Nest's own report of a failure. */
export interface ReplyPacket<Value = unknown> {
  response?: ReplyEnvelope<Value>;
}
