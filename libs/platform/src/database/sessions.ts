import type { Socket } from 'node:net';
import { setImmediate as afterReads } from 'node:timers/promises';
import pg from 'pg';
import { log } from '../telemetry/log';
import { setUpSession } from './session-settings';

const TICK_MS = 1000;
/** Silence is counted in ticks, so that a stall of this process is not blamed on the server. */
const HEARTBEAT_TICKS = 3;
const SUSPECT_TICKS = 2;
const RECHECK_TICKS = 5;
const INQUIRY_MS = 4000;

const READ_ONLY = '25006';

/** A server process that waits for its client, and has for a while, is not about to answer it. */
const AT_WORK = `
  select pid from pg_stat_activity
  where pid = any($1) and (wait_event_type is distinct from 'Client' or state_change > now() - interval '2 s')`;

/** The driver's types leave these out. */
type Client = pg.Client & { readyForQuery: boolean; processID: number };

interface Session {
  client: Client;
  pid: number;
  /** The bytes that had passed at the last tick, and for how many ticks none has. */
  traffic: number;
  quietTicks: number;
}

/**
 * Looks after a pool's connections through outages that close no socket. It shows the server that an open transaction
 * is still wanted, and drops a connection that will never be answered. A statement may take any time, so silence alone
 * proves nothing: the server is asked, over a new connection, whether it is at work on it.
 */
export class Sessions {
  private readonly open = new Set<Session>();
  private isInquiring = false;
  /** A connection that can't be made raises a doubt, which an inquiry settles. A silent server is asked again and again. */
  private reach: 'usual' | 'doubted' | 'silent' = 'usual';

  private constructor(
    private readonly pool: pg.Pool,
    private readonly settings: Record<string, string>,
  ) {}

  static watch(pool: pg.Pool, settings: Record<string, string>): void {
    const sessions = new Sessions(pool, settings);
    pool.options.onConnect = (client) => sessions.add(client as Client);
    const connect = pool.connect.bind(pool);
    pool.connect = () => sessions.acquire(connect);
    const timer = setInterval(() => (pool.ended ? clearInterval(timer) : sessions.tick()), TICK_MS).unref();
  }

  /** Whatever keeps us from a connection is an outage: a name, a certificate, a password or a pooler. */
  private async acquire(connect: () => Promise<pg.PoolClient>): Promise<pg.PoolClient> {
    // Waiting would only take the caller past its deadline.
    if (this.reach === 'silent' && this.open.size === 0) throw noConnection();
    try {
      return await connect();
    } catch (cause) {
      if (this.reach === 'usual') this.reach = 'doubted';
      throw noConnection(cause);
    }
  }

  private async add(client: Client): Promise<void> {
    const session = { client, pid: client.processID, traffic: 0, quietTicks: 0 };
    this.open.add(session);
    client.once('end', () => this.open.delete(session));
    // After a failover the name leads to the new primary, while these connections would stay with the old one.
    client.connection.on('errorMessage', ({ code }: pg.DatabaseError) => {
      if (code === READ_ONLY) this.drop([session, ...this.idle()], 'The database is read-only');
    });
    session.pid = await setUpSession(client, this.settings);
  }

  private tick(): void {
    for (const session of this.open) {
      const { client } = session;
      const traffic = trafficOf(client);
      session.quietTicks = traffic === session.traffic ? session.quietTicks + 1 : 0;
      session.traffic = traffic;
      if (client.readyForQuery && client.getTransactionStatus() !== 'I' && session.quietTicks >= HEARTBEAT_TICKS)
        client.query('-- heartbeat').catch(() => this.drop([session], 'A transaction was lost'));
    }
    const suspects = [...this.open].filter((it) => !it.client.readyForQuery && it.quietTicks >= SUSPECT_TICKS);
    if ((suspects.length > 0 || this.reach !== 'usual') && !this.isInquiring) void this.inquire(suspects);
  }

  private async inquire(suspects: Session[]): Promise<void> {
    this.isInquiring = true;
    const before = suspects.map(({ client }) => trafficOf(client));
    const pids = suspects.map(({ pid }) => pid);
    // A server that refuses us, as for too many connections, is there, and may well be at work.
    const atWork = await this.whichAreAtWork(pids).catch((error: unknown): number[] =>
      error instanceof pg.DatabaseError ? pids : [],
    );
    await afterReads();
    const silent = suspects.filter(({ client }, index) => trafficOf(client) === before[index]);
    const lost = silent.filter(({ pid }) => !atWork.includes(pid));
    for (const session of silent) session.quietTicks = SUSPECT_TICKS - RECHECK_TICKS;
    // The idle ones went the same way, and each would cost a request the same wait.
    if (lost.length > 0) this.drop([...lost, ...this.idle()], 'The database has stopped answering');
    this.isInquiring = false;
  }

  private async whichAreAtWork(pids: number[]): Promise<number[]> {
    const { connectionString, application_name } = this.pool.options;
    const client = new pg.Client({ connectionString, application_name }).on('error', () => undefined);
    let isLate = false;
    const timer = setTimeout(() => {
      isLate = true;
      socketOf(client).destroy();
    }, INQUIRY_MS);
    try {
      await client.connect();
      return (await client.query<{ pid: number }>(AT_WORK, [pids])).rows.map(({ pid }) => pid);
    } finally {
      this.reach = isLate ? 'silent' : 'usual';
      void client.end().finally(() => clearTimeout(timer));
    }
  }

  private idle(): Session[] {
    return [...this.open].filter(({ client }) => client.readyForQuery && client.getTransactionStatus() === 'I');
  }

  /** Their statements fail as in any lost connection, and the pool makes new ones. */
  private drop(sessions: Session[], reason: string): void {
    log.warn({ connections: sessions.length }, reason);
    for (const session of sessions) {
      this.open.delete(session);
      socketOf(session.client).destroy();
    }
  }
}

function socketOf(client: pg.Client): Socket {
  return client.connection.stream as Socket;
}

function trafficOf(client: pg.Client): number {
  const { bytesRead, bytesWritten } = socketOf(client);
  return bytesRead + bytesWritten;
}

/** With SQL's own code for it, which survives MikroORM's wrapping as a class would not. */
function noConnection(cause?: unknown): Error {
  return Object.assign(new Error('No connection to the database', { cause }), { code: '08001' });
}
