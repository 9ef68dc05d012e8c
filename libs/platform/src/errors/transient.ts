import { JetStreamApiError } from '@nats-io/jetstream';
import { ClosedConnectionError, RequestError, TimeoutError } from '@nats-io/transport-node';
import { Problem } from './problem';

/** Postgres's classes for a lost connection, a deadlock, a full disk and a shutdown, and the system's for the same. */
const TRANSIENT_CODES =
  /^(08...|40001|40P01|53...|57...|58030|ECONNREFUSED|ECONNRESET|EPIPE|ETIMEDOUT|ENOSPC|EDQUOT|EMFILE)$/;
/** The driver has no codes for these. */
const TRANSIENT_MESSAGES =
  /^(Connection terminated|timeout exceeded when trying to connect|Client has encountered a connection error)/;

/** Whether the same work can be expected to succeed later, once something that it depends on is back. */
export function isTransient(error: unknown): boolean {
  if (error instanceof Problem) return error.status === 503 || error.status === 504;
  if (!(error instanceof Error)) return false;
  if ([TimeoutError, RequestError, ClosedConnectionError].some((type) => error instanceof type)) return true;
  // A stream that is full, or that has no leader.
  if (error instanceof JetStreamApiError) return error.status === 503;
  if (error.name === 'JetStreamNotEnabled') return true;
  return TRANSIENT_CODES.test(String((error as NodeJS.ErrnoException).code)) || TRANSIENT_MESSAGES.test(error.message);
}
