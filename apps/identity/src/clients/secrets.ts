import type { Actor } from '@beatbox/contracts';
import { newToken, NOW, sha256, type Work } from '@beatbox/platform';
import { type RawBuilder, sql } from 'kysely';
import { randomUUID } from 'node:crypto';
import { recallAbilities } from '../abilities/leases';
import { IS_OPEN } from '../logins/lives';
import { LoginEntity } from '../logins/login.entities';
import { tables } from '../tables';

// Each secret of a client is a login, and the tokens got with it name that login. The present secret has no expiry.

/** Gives a locked client a new secret. Its earlier ones end after the grace, or sooner if they were due to. */
export async function issueSecret(work: Work, clientId: string, graceSeconds = 0): Promise<string> {
  const secret = newToken();
  const end = sql<string>`least(expires_at, date_trunc('milliseconds', now()) + make_interval(secs => ${graceSeconds}))`;
  await work.unscoped.rows(tables.updateTable('logins').set({ expires_at: end }).where('user_id', '=', clientId));
  await work.unscoped.em.insert(LoginEntity, { id: randomUUID(), userId: clientId, clientSecretHash: sha256(secret) });
  recallAbilities(work, clientId);
  return secret;
}

/** The id of the login that this secret is, if it still works. */
export async function useSecret(work: Work, clientId: string, secret: string): Promise<string | undefined> {
  const login = await work.unscoped.row(
    tables
      .updateTable('logins')
      .set({ refreshed_at: NOW })
      .where((is) => is.and({ client_secret_hash: sha256(secret), user_id: clientId }))
      .where(IS_OPEN)
      .returning('id'),
  );
  return login?.id;
}

export interface SecretUse {
  secretIssuedAt: string | null;
  lastUsedAt: string | null;
}

/** One row, whether or not the client has a secret. */
export function secretUseOf(clientId: RawBuilder<unknown> | string): RawBuilder<SecretUse> {
  return sql`
    select max(created_at) as "secretIssuedAt", max(refreshed_at) as "lastUsedAt"
    from logins where user_id = ${clientId} and expires_at is null`;
}

/** A client is a row of `users`, so that it holds roles and logins as people do. Its id stands in for an address. */
export async function saveClient(work: Work, { id, kind, name }: Actor): Promise<void> {
  await work.unscoped.rows(
    tables
      .insertInto('users')
      .values({ id, kind, email: id, first_name: name, last_name: '', status: 'active' })
      .onConflict((known) => known.column('id').doUpdateSet({ first_name: name })),
  );
}
