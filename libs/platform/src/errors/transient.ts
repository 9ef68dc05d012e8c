import { JetStreamApiCodes, JetStreamApiError } from '@nats-io/jetstream';
import { ClosedConnectionError, ConnectionError, RequestError, TimeoutError } from '@nats-io/transport-node';
import { isOutageCode } from './outage-codes';
import { Problem } from './problem';

const BUS_ERRORS = [TimeoutError, RequestError, ConnectionError, ClosedConnectionError];
/** The Postgres driver has no codes for these. */
const TRANSIENT_MESSAGES = /^(Connection terminated|Client has encountered a connection error)/;

/** Whether the same work can be expected to succeed later, once something that it depends on is back. */
export function isTransient(error: unknown): boolean {
  if (error instanceof Problem) return error.status === 503 || error.status === 504;
  if (!(error instanceof Error)) return false;
  if (BUS_ERRORS.some((type) => error instanceof type)) return true;
  // A stream that is full, has no leader, or is yet to be restored.
  if (error instanceof JetStreamApiError)
    return error.status === 503 || error.code === JetStreamApiCodes.StreamNotFound;
  if (error.name === 'JetStreamNotEnabled') return true;
  return isOutageCode((error as NodeJS.ErrnoException).code) || TRANSIENT_MESSAGES.test(error.message);
}
