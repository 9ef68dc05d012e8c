import pg from 'pg';
import { SetupError } from '../config/settings';

/** Runs `work` on a connection that is closed afterwards. */
export async function withDatabase<T>(url: string, work: (client: pg.Client) => Promise<T>): Promise<T> {
  const client = new pg.Client({ connectionString: url, connectionTimeoutMillis: 10_000 });
  client.on('error', () => undefined);
  await client.connect().catch((error: Error) => {
    throw new SetupError(`Could not connect to Postgres at DATABASE_URL (${error.message}).`);
  });
  try {
    return await work(client);
  } finally {
    // A server that has vanished never answers the goodbye.
    const timer = setTimeout(() => client.connection.stream.destroy(), 5000);
    await client.end().finally(() => clearTimeout(timer));
  }
}
