import type { Service } from '@beatbox/contracts';
import pg from 'pg';
import { withDatabase } from './connect';
import { schemaOf } from './schema';
import { provisionTrailKeeper } from './sealed-trail';
import { setUpSession, SILENCE_LIMIT } from './session-settings';

export interface DatabaseRole {
  service: Service;
  name: string;
  password: string;
}

/** Gives each service a role that owns one schema and can't look into another. Safe to repeat. */
export function provisionDatabase(adminUrl: string, roles: DatabaseRole[]): Promise<void> {
  return withDatabase(adminUrl, async (client) => {
    // This lock outlasts transactions, and is waited for until its holder is done or has been given up.
    await setUpSession(client, { idle_session_timeout: SILENCE_LIMIT, lock_timeout: '0' });
    await client.query(`select pg_advisory_lock(hashtext('beatbox-provision'))`);
    await client.query('create extension if not exists pg_trgm schema public');
    await client.query('create extension if not exists unaccent schema public');
    for (const { service, name, password } of roles) {
      const role = pg.escapeIdentifier(name);
      const { rowCount } = await client.query('select from pg_roles where rolname = $1', [name]);
      // Setting it again would change its salt, and PgBouncer's logins would fail for a while.
      if (!rowCount || !(await hasPassword(adminUrl, name, password)))
        await client.query(
          `${rowCount ? 'alter' : 'create'} role ${role} login password ${pg.escapeLiteral(password)}`,
        );
      // A managed server's administrator is no superuser, and can hand a schema only to a role that it belongs to.
      if (!rowCount) await client.query(`grant ${role} to current_user`);
      await client.query(`create schema if not exists ${schemaOf(service)} authorization ${role}`);
      if (service === 'audit') await provisionTrailKeeper(client, name);
    }
  });
}

/** Whether the server asks the role for a password, and takes this one. */
async function hasPassword(adminUrl: string, username: string, password: string): Promise<boolean> {
  const connectionString = Object.assign(new URL(adminUrl), { username, password }).href;
  const client = new pg.Client({ connectionString, connectionTimeoutMillis: 10_000 }).on('error', () => undefined);
  let wasAsked = false;
  client.connection.once('authenticationSASL', () => (wasAsked = true));
  try {
    await client.connect();
    return wasAsked;
  } catch {
    return false;
  } finally {
    await client.end();
  }
}
