import type pg from 'pg';

/** Postgres ends a transaction whose client has been silent for this long. A live process never is: see `Sessions`. */
export const SILENCE_LIMIT = '15s';

/**
 * A machine that vanishes closes no socket, so Postgres itself must free what it held. Its sessions may also be
 * queueing for a lock, each to hold it in turn, which the lock's timeout ends. Together they take 25 s at most.
 */
const LIMITS = {
  idle_in_transaction_session_timeout: SILENCE_LIMIT,
  lock_timeout: '10s',
  // These end a session that is outside a transaction, or in the middle of a statement or its reply.
  tcp_keepalives_idle: '5s',
  tcp_keepalives_interval: '5s',
  tcp_keepalives_count: '3',
  tcp_user_timeout: '20s',
};

/** A server on Windows can't look at its client during a statement. */
const CHECK_CLIENT = `
  do $$ begin set client_connection_check_interval = '2s'; exception when invalid_parameter_value then null; end $$`;

/**
 * Sets a new session up, and returns the id of its server process. It does so by statements, because PgBouncer refuses
 * settings in the start-up message, and makes the id up there.
 */
export async function setUpSession(client: pg.ClientBase, settings: Record<string, string>): Promise<number> {
  const calls = Object.entries({ ...LIMITS, ...settings }).map(
    ([name, value]) => `set_config('${name}', ${client.escapeLiteral(value)}, false)`,
  );
  const results: unknown = await client.query(`select pg_backend_pid() as pid, ${calls.join()}; ${CHECK_CLIENT}`);
  return (results as pg.QueryResult<{ pid: number }>[])[0].rows[0].pid;
}
