import type { Service } from '@beatbox/contracts';
import pg from 'pg';
import { withDatabase } from './connect';
import { schemaOf } from './schema';
import { provisionTrailKeeper } from './sealed-trail';

export interface DatabaseRole {
  service: Service;
  name: string;
  password: string;
}

/** Gives each service a role that owns one schema and can't look into another. Safe to repeat. */
export function provisionDatabase(adminUrl: string, roles: DatabaseRole[]): Promise<void> {
  return withDatabase(adminUrl, async (client) => {
    await client.query(`select pg_advisory_lock(hashtext('beatbox-provision'))`);
    await client.query('create extension if not exists pg_trgm schema public');
    await client.query('create extension if not exists unaccent schema public');
    for (const { service, name, password } of roles) {
      const role = pg.escapeIdentifier(name);
      const { rowCount } = await client.query('select from pg_roles where rolname = $1', [name]);
      await client.query(`${rowCount ? 'alter' : 'create'} role ${role} login password ${pg.escapeLiteral(password)}`);
      // A managed server's administrator is no superuser, and can hand a schema only to a role that it belongs to.
      if (!rowCount) await client.query(`grant ${role} to current_user`);
      await client.query(`create schema if not exists ${schemaOf(service)} authorization ${role}`);
      if (service === 'audit') await provisionTrailKeeper(client, name);
    }
  });
}
