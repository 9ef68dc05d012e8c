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
  /** The asker will pass the value on unread, and so wants it as `json`. Release 0.1 takes no notice. */
  asJson?: boolean;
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
  /** In place of `value`, for an asker that wanted it so. */
  json?: Buffer;
  problem?: ProblemDetails;
  touched?: AuditedRecord[];
  /** The keys of the uploaded files that the service took over. */
  kept?: string[];
}

/** As Nest sends it. It has no `response` when it is Nest's own report of a failure. */
export interface ReplyPacket<Value = unknown> {
  response?: ReplyEnvelope<Value> & Pick<Credentials, 'asJson'>;
}

/**
 * A reply is a line of JSON, with the value last, where the gateway of release 0.1 looks for it. A value that is wanted as
 * JSON is a second line instead.
 */
export function writeReply({ response, ...rest }: ReplyPacket): string {
  if (!response?.asJson || response.value === undefined) return JSON.stringify({ ...rest, response });
  return `${JSON.stringify({ ...rest, response: { ...response, value: undefined } })}\n${JSON.stringify(response.value)}`;
}

export function readReply<Value>(data: Uint8Array): ReplyEnvelope<Value> | undefined {
  const bytes = Buffer.from(data.buffer, data.byteOffset, data.byteLength);
  const end = bytes.indexOf('\n');
  const { response } = JSON.parse(bytes.toString('utf8', 0, end < 0 ? undefined : end)) as ReplyPacket<Value>;
  return response && end >= 0 ? { ...response, json: bytes.subarray(end + 1) } : response;
}
